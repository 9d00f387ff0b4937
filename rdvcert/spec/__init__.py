"""Spec files: from text to an `Algorithm`, and back."""
