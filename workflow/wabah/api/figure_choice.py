from wabah.api.display import chosen  # noqa # RENAMED
