"""Claims on the distance between the robots, checked against the movement rules.

`check` is the way in, and imports sympy. `records` and `writers` do not.

Write e for where A's move ends, b for B's position, and d = |b - e|. The obligations are:

base   An invariant, such as b ≤ max(X - nδ, e + δ), is true after one cycle from X.
step   If it is true after n cycles, it is true after n + 1, wherever B sees A and is stopped.
exit   The invariants and the rule for A's move imply the derived bounds on d.
claim  The derived bounds imply a claimed bound, outright or under the side condition.

Seven candidate invariants are tried for each move of B, and only those whose base and step are
discharged are used. Eliminating e from them gives the derived bounds. Solving for X where those
exceed the claim gives the side condition.

Each obligation splits into systems of inequalities that must have no solution. Fourier-Motzkin
elimination on sympy's polynomials reduces a system to the signs of functions of n, and each sign is
proved by its own induction on n. No proof samples or rounds.

Counterexamples come from the adversary's extreme schedules, and each is replayed against the rules
in exact fractions. For `refuted`, the replay is repeated with X as a symbol.
"""
