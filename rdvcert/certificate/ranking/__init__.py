"""The proof that an algorithm gathers, by rankings of a finite abstraction."""
