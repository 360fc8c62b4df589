"""Recomputes the claims of published studies."""
