"""Synthesis: find a table that gathers, or show that a space has none. Untrusted.

1. CaDiCaL, through PySAT, proposes a table that no clause excludes. Tables that make do with fewer
   colors come first, and clauses that fix the order in which colors first appear spare it most
   renamings.
2. The table is checked in the finite abstraction, under a few cheap schedulers that the target
   contains, then under the target. Under a bound, a scheduler with joint Looks does not stand in
   for one without.
3. If it has a lasso, it is cut down to a *core*: a set of rules that still has one and has none to
   spare. The subsets of up to ten rules are checked at once.
4. The core is blocked under every renaming that keeps the start. When counting, so are the rules
   that a solution's robots can meet.
5. When no table is left, the cores that a case analysis needs get exact executions under the target
   scheduler itself. For a count, every core must have one.
6. A core with no execution is withdrawn, and the search goes on. From then on each core is tested
   at once, and zones decide a table whose core is harmless.

Steps 5 and 6 are why counts can exceed those of the finite abstraction alone. For 2 full colors
under `async-cm-atomic`, 62 tables gather, 2 of them in class L; the abstraction proves 36, and none
in class L.

Jobs split the space by the moves of its first rules. The pieces take turns of 0.2 s, and every turn
starts from the findings of all others.
"""
