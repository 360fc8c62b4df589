"""Turns a model file into a symbolic system, and that into a compiled solver."""
