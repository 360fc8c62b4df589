"""The pipeline's steps: each reads files, calls the library and writes files."""
