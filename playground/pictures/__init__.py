"""Pictures: each is laid out once as plain shapes, which become SVG, PNG or PDF."""
