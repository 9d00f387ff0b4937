"""The search among tables that move by any real fraction. docs/reference/fractions.md has the method."""
