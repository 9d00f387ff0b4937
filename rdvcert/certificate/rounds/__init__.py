"""The evidence that no table with some number of colors gathers, by whatever real fractions."""
