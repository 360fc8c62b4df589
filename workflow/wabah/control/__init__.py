"""Optimal control by Pontryagin's minimum principle, and what each strategy costs and averts."""
