from wabah.fitting.points import dates_of, period_ends  # noqa # RENAMED
