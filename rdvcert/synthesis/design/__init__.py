"""`complete` and `repair`: searches among the tables near the user's own.

SAT proposes a table, with at most 0, 1, 2, ... changes for a repair. A failing execution blocks
every table with the rules that it meets. Most candidates fail, so the cheap ways come first, each
under the schedulers that the target contains:

1. a smallest core of the finite abstraction, for robots that stay within one band of distance;
2. exact games on a grid of integers, for a cycle that repeats exactly, or shrinks within the first
   band. With frames they try each facing, with units of 1:1, 1:2 and 2:1;
3. `check` with a small budget. What that leaves open waits until no other table is left, and then
   gets the whole budget.
"""
