"""Reads a case table, checks it, and gives one canonical table."""
