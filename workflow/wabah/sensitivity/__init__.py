"""Global sensitivity: how outcomes depend on parameters across their whole ranges."""
