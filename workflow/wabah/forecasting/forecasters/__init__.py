"""One file a forecaster. `registry.py` lists them."""
