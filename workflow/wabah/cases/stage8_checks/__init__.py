"""The flaws of a region's series, as findings."""
