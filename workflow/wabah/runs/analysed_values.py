from wabah.runs.outbreak import population_or_own as population_or_own  # RENAMED
