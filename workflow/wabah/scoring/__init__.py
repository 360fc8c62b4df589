"""Error measures and the baselines that they are compared with."""
