"""Gadgets: small instances that are joined to others at their ports."""
