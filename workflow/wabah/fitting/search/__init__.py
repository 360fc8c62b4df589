"""Finds a problem's best point, for constant rates and for rates that vary."""
