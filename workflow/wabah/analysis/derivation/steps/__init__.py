"""The steps of a worked derivation, one file each."""
