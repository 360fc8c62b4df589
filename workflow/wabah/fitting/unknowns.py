from wabah.fitting.parameter_space import ParameterSpace as Unknowns  # noqa # RENAMED
from wabah.fitting.initial_state import InitialData as Opening  # noqa # RENAMED
