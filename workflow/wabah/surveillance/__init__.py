"""What a region's latest results say: its trend and its level, with the reasons."""
