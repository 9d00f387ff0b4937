"""The evidence that no table with some number of colors and the three moves gathers."""
