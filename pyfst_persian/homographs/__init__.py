"""From tagged sentences to how they are read: homographs, and the ezafe."""
