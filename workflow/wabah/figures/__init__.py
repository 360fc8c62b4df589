"""Draws figures from values."""
