"""The one schema of all that users set, for the pipeline and the API."""
