"""Models in and out of SBML, through python-libsbml."""
