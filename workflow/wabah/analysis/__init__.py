"""Derives R0, equilibria, stability, sensitivity and bifurcations from a model."""
