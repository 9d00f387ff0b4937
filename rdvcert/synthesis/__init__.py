"""Synthesis: find a table that gathers, or show that a space has none. Untrusted."""
