"""From a grid to a table with one header, a row a period and a column a series."""
