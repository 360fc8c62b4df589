from wabah.config.experiments import ControlOptions as ControlOptions  # RENAMED
