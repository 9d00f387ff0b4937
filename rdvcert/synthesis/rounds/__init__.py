"""The search among tables that move by any real fraction.

A *round* leads from both robots about to Look to both about to Look, and each move reaches its
target, which non-rigid moves may do too. It multiplies the distance by a polynomial in the unknown
fractions. A fair cycle of rounds defeats a table wherever no such polynomial is 0. Outside class L
that goes for the distance at each Look too, unless it is always 0 and the rule for gathered robots
fires. A round may hold a fault. Under the goal `terminate` the robots may stay at one point.

1. Seek a cycle whose polynomials have linear factors, with rounds of 2, 3, 4 and then 5 Looks. Each
   factor opens a case in which it is 0, with one unknown fewer.
2. If a Look meets a rule that the case lacks, split on the color that it sets.
3. Otherwise seek an exact execution that meets no unknown. It may cut moves short, and see a mover
   on its way.
4. Otherwise `check` up to 16 tables of the family, with 0, 1/2, 1 and 1/3 for the unknowns.
"""
