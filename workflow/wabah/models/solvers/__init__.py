"""The methods that `simulate` takes, one kind a file."""
