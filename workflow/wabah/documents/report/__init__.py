"""The report: its sections, the page and the chapter that show them, and the exported tables."""
