"""Find misspelt words, and words that do not fit their context."""
