"""Whose each row is: the regions, their parts, and the rows that belong to none."""
