"""The methods that are trained on demand, and constraint rules. The default tagger imports none of them."""
