"""Which column holds which series, and whether as counts or as running totals."""
