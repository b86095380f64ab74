"""Tagged sentences as CoNLL-U."""
