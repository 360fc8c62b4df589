"""Errors, findings and notes as values. Their words are in `wabah/locale/`."""

from wabah.messages.message import Message, Place, joined, verbatim

__all__ = ["Message", "Place", "joined", "verbatim"]
