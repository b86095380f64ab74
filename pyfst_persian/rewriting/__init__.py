"""From tagged sentences back to text: normalised, or in the standard written language."""
