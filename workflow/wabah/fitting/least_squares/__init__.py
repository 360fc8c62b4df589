"""The least-squares `Fitter`: its search, its intervals, and what it may claim."""
