from wabah.fitting.objective import HOPELESS, Prior, Objective as Problem  # noqa # RENAMED
