"""Labelled choices among the readings of a word, from which the tagger learns standard forms."""
