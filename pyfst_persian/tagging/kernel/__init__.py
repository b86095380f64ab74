"""The tagger's hot loops; plain Python that Cython can compile, as in morphology.kernel."""
