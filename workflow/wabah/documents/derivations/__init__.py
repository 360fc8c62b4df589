"""Worked derivations as documents, and the other forms in which an analysis is shown."""
