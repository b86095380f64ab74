"""How words are said: homographs and the ezafe."""
