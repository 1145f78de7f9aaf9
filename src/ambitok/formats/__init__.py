"""Paragraphs from documents, and the output formats."""
