"""The proof that an algorithm gathers, by zones."""
