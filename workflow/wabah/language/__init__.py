"""Translations and number formats."""
