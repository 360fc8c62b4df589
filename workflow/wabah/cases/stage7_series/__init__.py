"""From a region's rows and columns to its series, with one value a period."""
