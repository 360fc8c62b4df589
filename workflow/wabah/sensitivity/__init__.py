"""Global sensitivity: how outcomes answer to parameters across their whole ranges."""
