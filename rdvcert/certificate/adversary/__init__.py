"""The evidence that no number of colors suffices."""
