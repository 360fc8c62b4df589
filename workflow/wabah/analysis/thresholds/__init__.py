"""The disease-free state, R0, and what moves R0."""
