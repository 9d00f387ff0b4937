"""The proof that an algorithm gathers in all frames of the robots."""
