"""Branches of equilibria as transmission changes, and where their stability turns."""
