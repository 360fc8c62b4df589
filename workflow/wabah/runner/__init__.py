"""Carries out the rules: warm workers, the lock, and starting Snakemake."""
