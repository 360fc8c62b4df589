"""How smooth rates go on past the training days, by the rules in docs/fitting.md."""
