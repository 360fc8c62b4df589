from wabah.documents.report.labels import number_text  # RENAMED  # noqa: F401
