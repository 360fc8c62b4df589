"""A panel's forecast tasks, and what was known at each of its growth and its season."""
