"""A reproducible pipeline for compartmental epidemic models. The Python API is `wabah.api`."""

__version__ = "0.1.0"
