"""Writes HTML as a Word document."""
