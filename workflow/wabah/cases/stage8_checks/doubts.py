from wabah.cases.stage8_checks.anomalies import leading_series as leading_series  # RENAMED
from wabah.cases.stage8_checks.outliers import LONGEST_PERIODS as LONGEST_PERIODS  # RENAMED
