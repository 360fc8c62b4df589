"""Forecasts, their backtest and R(t). The parts, in the order in which a table passes them:

schedule.py      a panel's reference dates, by the week or the month (frequency.py, targets.py)
snapshots.py     what one region had reported by a reference date; recent.py: its last periods
transmission/    a compartmental model fitted to a window of that; R(t)
refits.py        both, at every reference date of one region
predictors/      all regions' forecast tasks, with their growth, season and rounds of outcomes
training/        coefficients and intervals, learnt from the outcomes known so far
forecasters/     what a forecaster is, and each of them
panel.py         every forecaster's quantiles
summaries.py     the result tables, with the endemic channel (channel.py); hub.py: the hub

The numbers that were tuned on data are in data/tuning.toml.
"""
