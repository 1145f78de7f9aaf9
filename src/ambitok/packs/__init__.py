"""Finding, building, caching and checking a language pack."""
