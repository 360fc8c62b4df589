"""Keeps linear algebra on one thread, as it is in the pipeline's workers."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

import scipy.linalg  # noqa: F401 (it brings a BLAS of its own, which must be loaded to be found)
from threadpoolctl import ThreadpoolController

_libraries = cache(ThreadpoolController)


@contextmanager
def one_thread() -> Iterator[None]:
    """Also a decorator. The matrices are small, and more threads would only wait for each other."""
    with _libraries().limit(limits=1, user_api="blas"):
        yield
