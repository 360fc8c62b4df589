"""Forecasts as tables and as a hubverse hub."""
