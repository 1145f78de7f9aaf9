"""Finds sentence boundaries and aligns two languages in one pass. Internal: use the commands."""
