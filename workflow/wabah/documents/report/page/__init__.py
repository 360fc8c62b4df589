"""The report as one page: its shell, and the parts that only a screen can show."""
