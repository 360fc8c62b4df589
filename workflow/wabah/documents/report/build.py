from wabah.documents.report.outputs import BuildOutputs as Build  # RENAMED  # noqa: F401
