"""The playground in the browser: a page, a server on loopback, and workers that do the work."""
