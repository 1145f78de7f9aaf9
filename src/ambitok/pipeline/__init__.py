"""From paragraphs to sentences and tokens, on one core or many."""
