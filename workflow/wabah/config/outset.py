from wabah.config.experiments import ExperimentOptions

OutsetOptions = ExperimentOptions  # RENAMED
