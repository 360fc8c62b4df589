"""A compartmental model fitted to a window of reports: its projections, and R(t)."""
