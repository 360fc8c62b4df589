from wabah.fitting.result import effective_r  # noqa # RENAMED
