"""RENAMED."""

from wabah.documents.derivations.records import as_json  # noqa: F401  # RENAMED
