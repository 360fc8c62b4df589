"""The tables that steps write, a file for each stage."""
