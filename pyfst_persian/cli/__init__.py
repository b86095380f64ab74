"""The pyfst-persian command: a module for each group of verbs."""
