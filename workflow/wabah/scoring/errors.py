from wabah.scoring.point_forecasts import mae, mape  # noqa # RENAMED
