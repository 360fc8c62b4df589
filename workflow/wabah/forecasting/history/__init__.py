"""What one region had reported by a reference date."""
