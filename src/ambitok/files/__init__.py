"""The one reader and the one writer that every command uses."""
