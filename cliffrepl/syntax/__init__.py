"""Text to syntax trees with positions. No mathematics."""
