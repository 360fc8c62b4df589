"""Algebra that ends in a time that can be foreseen."""
