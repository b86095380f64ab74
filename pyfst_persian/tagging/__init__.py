"""From analyses to tagged sentences: a lattice of candidates, scored by a model and decoded by Viterbi."""
