"""A stated subset of LaTeX: tokens, then macros and conditions, then tables, then their cells."""
