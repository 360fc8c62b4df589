"""The uncertainty of a fit: of its values, of its curves and of the reports around them."""
