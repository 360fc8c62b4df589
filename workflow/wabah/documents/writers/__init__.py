"""Writes a Document as Markdown, LaTeX, HTML or Word."""
