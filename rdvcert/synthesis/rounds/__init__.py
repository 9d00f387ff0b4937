"""The search among tables that move by any real fraction. docs/fractions.md has the method."""
