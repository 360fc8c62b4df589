"""Runs a model under changed parameters and compares the outcomes."""
