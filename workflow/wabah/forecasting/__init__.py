"""Quantile forecasts, their ensemble, and the rolling-origin backtest."""
