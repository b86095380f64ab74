"""Files: the binary container, compression, and paths that are not plain files."""
