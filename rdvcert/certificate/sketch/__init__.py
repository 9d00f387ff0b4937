"""The evidence that no completion of a spec gathers, or no table near it."""
