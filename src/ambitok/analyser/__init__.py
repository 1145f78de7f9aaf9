"""Step one: the lexicon proposes every reading."""
