from wabah.fitting.future_rates import values_on  # noqa # RENAMED
