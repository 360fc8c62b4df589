from wabah.fitting.minimisers import one_thread  # noqa # RENAMED
