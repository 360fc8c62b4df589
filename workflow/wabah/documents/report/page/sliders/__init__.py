"""What the page needs to run a model again with other values."""
