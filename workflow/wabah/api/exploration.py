from wabah.api.experiments import SensitivityResult as SensitivityResult  # RENAMED
from wabah.api.experiments import sensitivity as sensitivity  # RENAMED
