"""From bytes to a grid of text cells, whatever the kind of file."""
