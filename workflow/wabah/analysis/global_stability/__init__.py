"""Whether an equilibrium attracts every solution: proofs, and the region in which they hold."""
