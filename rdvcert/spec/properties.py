"""What a table needs and obeys, read off the table rather than off how its rules are written."""

from rdvcert.spec.algorithm import Algorithm, Observation


def is_class_l(algorithm: Algorithm) -> bool:
    """No action depends on whether the robots are gathered."""
    table = algorithm.table
    return all(action == table[seen._replace(gathered=False)] for seen, action in table.items())


def meets_identical_color_condition(algorithm: Algorithm) -> bool:
    """A color changes only on seeing equal colors."""
    return all(seen.me in (action.color, seen.other) for seen, action in algorithm.table.items())


def needs_others_light(algorithm: Algorithm) -> bool:
    table = algorithm.table
    return any(action != table[seen._replace(other=0)] for seen, action in table.items())


def needs_own_light(algorithm: Algorithm) -> bool:
    """A robot can keep its color without seeing it, so `--` does not count as a use."""
    every = range(len(algorithm.colors))
    for other in every:
        for gathered in (False, True):
            actions = [algorithm.table[Observation(me, other, gathered)] for me in every]
            colors = [action.color for action in actions]
            blind = len(set(colors)) == 1 or colors == list(every)
            if not blind or len({action.move for action in actions}) > 1:
                return True
    return False


def lights_needed(algorithm: Algorithm) -> str:
    """The weakest light model that can run the table: none, external, internal or full."""
    if needs_own_light(algorithm):
        return "full" if needs_others_light(algorithm) else "internal"
    return "external" if needs_others_light(algorithm) else "none"
