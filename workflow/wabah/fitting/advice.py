from wabah.fitting.defaults import suited_fit  # noqa # RENAMED
