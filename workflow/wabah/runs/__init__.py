"""What scenarios, optimal control and sensitivity share: a start, many runs, and their peaks."""
