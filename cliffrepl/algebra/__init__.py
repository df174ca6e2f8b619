"""The Clifford algebra of any bilinear form. Knows nothing of the language."""
