"""What a series, a period and each result table are."""
