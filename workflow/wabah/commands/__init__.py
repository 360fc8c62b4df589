"""One module for each `wabah` command."""
