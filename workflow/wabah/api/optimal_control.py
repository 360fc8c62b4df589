from wabah.api.experiments import ControlResult as ControlResult  # RENAMED
from wabah.api.experiments import control as control  # RENAMED
