"""Random algorithms in Promela, rich in what SPIN and its preprocessor treat as text."""

import random

MOVES = ("STAY", "TO_HALF", "TO_OTHER")
SIGNS = ("+", "-", "*", "==", "!=", "<", "<=", ">", ">=", "&&", "||")
NUMBERS = ("0", "1", "2", "3", "7", "BLACK", "WHITE", "true", "255", "256", "200", "K")
CONDITIONS = (
    *("K > 1", "defined(K) && !defined NONE", "NONE", "HOW != RIGID", "HOW == NON_RIGID"),
    *("defined WHITE", "-7 / 2 + K", "-7 % K < 0", "TWICE(K) - 4", "RED - K", "true"),
)
LINE_ENDS = (
    *("; ", " -> ", ";\n", "\n", "\n", " // note\n", " /* a\n b */ ", " \\\n ", "\n" * 10),
    *("; // B & W \\\\\n false;\n", "; // path\\ \n false;\n", "; /* x *\\\n/ "),
)


class Writer:
    def __init__(self, seed):
        self.random, self.seed = random.Random(seed), seed
        self.pick = self.random.choice
        self.helpers = {}
        self.variables = 0

    def rarely(self, one_in):
        return self.random.randrange(one_in) == 0

    def file(self):
        self.colors = self.pick((2, 2, 3, 4))
        lines = [
            '#include "Types.pml"',
            f"#define MAX_COLOR {self.colors - 1}",
            f"#define Algorithm(o, c) Main{self.seed}(o, c)",
            f"#define K {self.pick(('2', '1 + 1', '(3)', '3 - 2'))}",
            f"#define HOW {self.pick(('RIGID', 'NON_RIGID'))}",
            f"#define TWICE(x) {self.pick(('x * 2', '((x) * 2)', 'x + x'))}",
            "#define DOUBLE TWICE",
        ]
        lines += [self.helper(f"help{self.seed}_{n}") for n in range(self.pick((0, 1, 2, 2)))]
        self.obs, self.command = self.pick((("obs", "command"), ("o", "c"), ("seen", "next")))
        start = f"{self.command}.move = STAY; {self.command}.new_color = {self.obs}.color.me"
        body = self.sequence([], 2, self.pick((2, 3)))
        lines.append(f"inline Main{self.seed}({self.obs}, {self.command})\n{{ {start}\n{body}\n}}")
        return "\n".join(lines) + "\n"

    def helper(self, name):
        self.obs, self.command = self.pick((("obs", "command"), ("o", "c"), ("view", "out")))
        pool = ("v1", "v2", "me", "c2", "col") if self.rarely(8) else ("x", "y", "wait")
        parameters = self.random.sample(pool, self.pick((1, 2)))
        body = self.sequence(parameters, 1, self.pick((1, 2)))
        self.helpers[name] = len(parameters)
        return f"inline {name}({', '.join([*parameters, self.obs, self.command])}) {{\n{body}\n}}"

    def sequence(self, names, depth, length):
        names, text = list(names), ""
        for _ in range(length):
            text += self.statement(names, depth) + self.pick(LINE_ENDS)
        return text

    def statement(self, names, depth):
        kind = self.pick("ccmvhh" + "iiibp" * bool(depth))
        if kind == "c":
            return f"{self.command}.new_color = {self.color(names)}"
        if kind == "v":
            self.variables += 1
            type_ = self.pick(("bit", "bool", "byte", "short", "int", "color_t"))
            value = self.expression(names, 2) + self.pick(("", "", " * 200", " - 40000"))
            names.append(f"v{self.variables}")
            again = f"; {names[-1]} = {self.expression(names, 1)}" * self.rarely(3)
            return f"{type_} {names[-1]} = {value}{again}"
        if kind == "h" and self.helpers:
            name = self.pick(list(self.helpers))
            arguments = [self.expression(names, 1) for _ in range(self.helpers[name])]
            comma = self.pick((", ", ",\n"))
            return f"{name}({comma.join([*arguments, self.obs, self.command])})"
        if kind == "i":
            return self.selection(names, depth)
        if kind == "b":
            opening = self.pick(("{", "atomic {", "atomic\n{"))
            return f"{opening} {self.sequence(names, depth - 1, 2)} }}"
        if kind == "p":
            one, two = (self.sequence(names, depth - 1, 1) for _ in range(2))
            return f"skip\n#if {self.pick(CONDITIONS)}\n{one}\n#else\n{two}\n#endif\nskip"
        move = self.pick(MOVES)
        if self.rarely(2):
            move = f"({self.expression(names, 2)} -> {move} : {self.pick(MOVES)})"
        return f"{self.command}.move = {move}"

    def selection(self, names, depth):
        test = self.expression(names, 2)
        guards = [self.pick((test, test, f"{{ {test} }}", f"if :: {test} fi"))]
        if self.rarely(3):
            guards.append(f"!({test}) && ({self.expression(names, 1)})")
        guards.append(f"!({test})" if len(guards) == 1 and self.rarely(3) else "else")
        self.random.shuffle(guards)
        arrows = (" -> ", " ->\n", "\n", "\n -> ", "; ")
        options = [
            f":: {it}{self.pick(arrows)}{self.sequence(names, depth - 1, 1)}" for it in guards
        ]
        return "\n".join(["if", *options, "fi"])

    def color(self, names):
        if self.rarely(40):
            return f"1{self.pick((chr(10), ' '))} - {self.obs}.same_position"
        value, n = self.expression(names, 2), self.colors
        return f"(({value}) % {n} + {n}) % {n}" + self.pick(("", "", " + 256", " - 512"))

    def expression(self, names, depth):
        if depth == 0 or self.rarely(6):
            fields = [
                f"{self.obs}.{field}" for field in ("color.me", "color.other", "same_position")
            ]
            return self.pick(self.pick((fields, names or fields, names or fields, NUMBERS)))
        a, b = (self.expression(names, depth - 1) for _ in range(2))
        kind = self.pick("bbbbbbpudmc" if depth > 1 or self.rarely(4) else "bbbbbbpudm")
        if kind == "b":
            return f"{a} {self.pick(SIGNS)}{self.pick('    ' + chr(10))}{' ' * (b[0] == '-')}{b}"
        if kind == "p":
            return f"({a}\n{self.pick(SIGNS)} {b})"
        if kind == "u":
            return f"{self.pick('!-')} {a}"
        if kind == "d":
            return f"({a} - 5) {self.pick('/%')} {self.pick(('2', '3', '-2', '-3'))}"
        if kind == "m":
            return f"{self.pick(('TWICE', 'DOUBLE'))}({a})"
        return f"({a} -> {b} : {self.expression(names, 0)})"


def random_file(seed):
    return Writer(seed).file()
