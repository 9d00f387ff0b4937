"""Claims on the distance between the robots, checked against the movement rules.

`check` is the way in, and imports sympy. `records` and `writers` do not.
"""
