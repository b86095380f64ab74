"""Tagged sentences as CoNLL-U, JSON Lines and plain lists."""
