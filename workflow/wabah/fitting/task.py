from wabah.fitting.problem import changed_parameters  # noqa # RENAMED
