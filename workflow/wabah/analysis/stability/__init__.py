"""Whether an equilibrium attracts what starts near it."""
