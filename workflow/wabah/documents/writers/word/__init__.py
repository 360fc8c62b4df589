"""Writes a Document for Word."""
