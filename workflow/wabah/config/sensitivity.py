from wabah.config.experiments import SensitivityOptions as SensitivityOptions  # RENAMED
