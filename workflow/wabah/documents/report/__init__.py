"""Assembles the page and the exported tables."""
