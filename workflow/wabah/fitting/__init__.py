"""Fits a model to a case table, with intervals and identifiability."""
