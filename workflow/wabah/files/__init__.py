"""Names, places and safe writing of files."""
