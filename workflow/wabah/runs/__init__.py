"""What scenarios, optimal control and sensitivity share: initial conditions, batches, peaks."""
