"""Other ways to segment, to measure a pack against."""
