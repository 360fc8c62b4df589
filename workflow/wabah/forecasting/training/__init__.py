"""Coefficients and intervals, learnt round by round from the outcomes known so far."""
