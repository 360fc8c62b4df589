from wabah.api.experiments import SimulationResult as SimulationResult  # RENAMED
from wabah.api.experiments import simulate as simulate  # RENAMED
