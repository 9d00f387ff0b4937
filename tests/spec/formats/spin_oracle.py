"""The tables that SPIN's simulator gives for Promela files, many in one run."""

import re
import subprocess

from rdvcert.spec.algorithm import Action, Move, Observation

# The names and types that the authors' model gives to an algorithm.
TYPES = """
#ifndef __TYPES_PML__
#define __TYPES_PML__
#define RIGID 100
#define NON_RIGID 101
#define BLACK 0
#define WHITE 1
#define RED 2
#define YELLOW 3
#define GREEN 4
#define color_t byte
#define move_t mtype
mtype = { MISS, TO_OTHER, TO_HALF, STAY };
typedef pair_t { byte me; byte other };
typedef observation_t { pair_t color; bool same_position };
typedef command_t { mtype move; byte new_color };
#endif
"""
CALLER = """
inline tabulate{n}() {{
    row = 0;
    do
    :: row < 2 * (MAX_COLOR + 1) * (MAX_COLOR + 1) ->
        obs.color.me = row / 2 / (MAX_COLOR + 1);
        obs.color.other = row / 2 % (MAX_COLOR + 1);
        obs.same_position = row % 2;
        command.move = MISS; command.new_color = 99;
        Algorithm(obs, command);
        printf("row {n} %d %d %d %d %e\\n", obs.color.me, obs.color.other, obs.same_position,
               command.new_color, command.move);
        row++
    :: else -> break
    od
}}
"""
MOVES = {"STAY": Move.STAY, "TO_HALF": Move.M2H, "TO_OTHER": Move.M2O}


def model(files):
    """Each file defines Algorithm and MAX_COLOR, and no two have an inline of one name."""
    parts = ['#include "Types.pml"']
    for n, text in enumerate(files):
        forgotten = (f"#undef {name}" for name in re.findall(r"# *define +(\w+)", text))
        parts += [text, CALLER.format(n=n), *forgotten]
    calls = "; ".join(f"tabulate{n}()" for n in range(len(files)))
    parts.append(f"init {{ observation_t obs; command_t command; int row; {calls} }}\n")
    return "\n".join(parts)


def spin_tables(files, folder, *flags):
    """A table for each file, and all that SPIN printed. A table ends where SPIN stopped."""
    (folder / "Types.pml").write_text(TYPES)
    (folder / "model.pml").write_text(model(files))
    command = ["spin", "-n1", *flags, "model.pml"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=120)
    tables = [{} for _ in files]
    for *numbers, move in re.findall(r"row (\d+) (\d+) (\d+) (\d) (\d+) (\w+)", done.stdout):
        n, me, other, gathered, color = map(int, numbers)
        tables[n][Observation(me, other, bool(gathered))] = Action(color, MOVES.get(move))
    return tables, done.stdout + done.stderr
