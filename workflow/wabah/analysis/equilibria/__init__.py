"""The states at which nothing changes, in numbers and as formulas."""
