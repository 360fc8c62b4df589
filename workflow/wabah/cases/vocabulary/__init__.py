"""What one cell says: a header's meaning, a date, a number."""
