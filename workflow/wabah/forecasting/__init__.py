"""Forecasts, their backtest and R(t). The parts, in the order in which a table passes them:

schedule.py      a panel's reference dates
history/         what one region had reported by a reference date
transmission/    a compartmental model fitted to a window of that; R(t)
refits.py        both, at every reference date of one region
predictors/      all regions' forecast tasks, with their growth and season
training/        coefficients and intervals, learnt from the outcomes known so far
forecasters/     one file a forecaster
panel.py         every forecaster's quantiles
outputs/         the tables, the endemic channel and the hub
"""
