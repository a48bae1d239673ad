"""Random small SMV models, and their states and transitions by listing. Nothing here is shared with the reader."""

import itertools
import operator
from collections import namedtuple

# `get(now, after)` gives a value, or for a set a list. Levels of precedence count from the loosest.
Expression = namedtuple("Expression", "text level get")
Variable = namedtuple("Variable", "name kind declaration values")
IMPLIES, IFF, CHOOSE, OR, AND, COMPARE, IN, UNION, RANGE, SHIFT, SUM, PRODUCT, MINUS, JOIN, NOT, ATOM = range(16)
SYMBOLS = ["red", "green", "blue", "dark"]
WORDS = {"unsigned": range(4), "signed": range(-2, 2)}


class Fault(Exception):
    pass


def fault():
    raise Fault


def divide(a, b):
    return int(a / b) if b else fault()


CONNECTIVES = [("->", IMPLIES, lambda a, b: not a() or b()), ("<->", IFF, lambda a, b: a() == b()),
               ("|", OR, lambda a, b: a() or b()), ("xor", OR, lambda a, b: a() != b()),
               ("xnor", OR, lambda a, b: a() == b()), ("&", AND, lambda a, b: a() and b())]
COMPARISONS = [("=", operator.eq), ("!=", operator.ne), ("<", operator.lt), ("<=", operator.le), (">", operator.gt),
               (">=", operator.ge)]
TOTAL = [("+", SUM, operator.add), ("-", SUM, operator.sub), ("*", PRODUCT, operator.mul)]
PARTIAL = [("/", PRODUCT, divide), ("mod", PRODUCT, lambda a, b: a - b * divide(a, b))]
BITWISE = [("&", AND, operator.and_), ("|", OR, operator.or_), ("xor", OR, operator.xor)]


def wrap(kind, value):
    return (value - WORDS[kind][0]) % 4 + WORDS[kind][0] if kind in WORDS else value


def members(value):
    return value if isinstance(value, list) else [value]


def at_least(level, expression):
    return expression.text if expression.level >= level else f"({expression.text})"


def infix(mark, level, a, b, get):
    to_right = level == IMPLIES
    return Expression(f"{at_least(level + to_right, a)} {mark} {at_least(level + (not to_right), b)}", level, get)


def strict(mark, level, function, a, b):
    return infix(mark, level, a, b, lambda *states: function(a.get(*states), b.get(*states)))


def call(pattern, function, *operands, level=ATOM, inner=IMPLIES):
    return Expression(pattern.format(*(at_least(inner, operand) for operand in operands)), level,
                      lambda *states: function(*(operand.get(*states) for operand in operands)))


def constant(kind, value):
    text = str(value).upper() if kind == "boolean" else str(value)
    if kind in WORDS:
        text = f"0{kind[0]}b2_{value % 4:02b}"
    return Expression(text, MINUS if text[0] == "-" else ATOM, lambda now, after: value)


def choose(condition, then, otherwise):
    return Expression(f"{at_least(OR, condition)} ? {then.text} : {at_least(CHOOSE, otherwise)}", CHOOSE,
                      lambda *states: (then if condition.get(*states) else otherwise).get(*states))


class Model:
    """Either its expressions may have faults, or it has constraints. A variable reads only earlier ones in its step."""

    def __init__(self, random):
        self.random = random
        self.faulty = random.random() < 0.4
        self.variables = [self.variable(f"v{i}") for i in range(3)]
        self.symbols = [value for variable in self.variables for value in variable.values if value in SYMBOLS]
        self.definitions, self.lines = [], []
        self.assigned = {"init": {}, "next": {}, "plain": {}}
        self.conditions = {"INIT": [], "TRANS": [], "INVAR": [], "FAIRNESS": []}
        for position, variable in enumerate(self.variables):
            self.assign(variable, self.variables[:position])
        for section, conditions in self.conditions.items():
            if not self.faulty and random.random() < 0.3:
                conditions.append(self.expression("boolean", 2, self.variables, self.variables * (section == "TRANS")))
                self.lines.append(f"{section} {conditions[0].text}")
        self.text = "\n".join(["MODULE main", *self.lines, *self.definitions, ""])

    def variable(self, name):
        kind = self.random.choice(["boolean", "integer", "integer", "integer", "symbolic", *WORDS])
        if kind == "boolean":
            return Variable(name, kind, kind, [False, True])
        if kind in WORDS:
            return Variable(name, kind, f"{kind} word[2]", list(WORDS[kind]))
        if kind == "integer" and self.random.random() < 0.7:
            low = self.random.randint(-3, 3)
            high = low + self.random.randint(0, 4)
            return Variable(name, kind, f"{low}..{high}", list(range(low, high + 1)))
        values = self.random.sample(range(-5, 9) if kind == "integer" else [*SYMBOLS, 1, -2], 3)
        return Variable(name, kind, "{" + ", ".join(map(str, values)) + "}", values)

    def assign(self, variable, earlier):
        forms = self.random.choice([["init", "next"]] * 4 + [["init"], ["next"], ["plain"], [], ["frozen"]])
        self.lines.append(f"{'FROZENVAR' if 'frozen' in forms else 'VAR'} {variable.name} : {variable.declaration};")
        for form in forms:
            if form == "frozen":
                self.assigned["next"][variable.name] = Expression("", ATOM, lambda now, after: now[variable.name])
                continue
            value = self.right_side(variable, 2, *((self.variables, earlier) if form == "next" else (earlier, [])))
            self.assigned[form][variable.name] = value
            target = variable.name if form == "plain" else f"{form}({variable.name})"
            self.lines.append(f"ASSIGN {target} := {value.text};")

    def right_side(self, variable, depth, *visible):
        def part():
            return self.right_side(variable, depth - 1, *visible)

        form = self.random.randrange(7) if depth else self.random.randrange(2)
        some = constant(variable.kind, self.random.choice(variable.values))
        if form == 0:
            return some
        if form == 2:
            return call("{{{}, {}, {}}}", lambda *parts: sum(map(members, parts), []), part(), part(), part())
        if form == 3:
            return strict("union", UNION, lambda a, b: members(a) + members(b), part(), part())
        if form == 4:
            return self.case(part, visible)
        whole = Expression(variable.declaration, RANGE, lambda *_: variable.values)
        if form == 5 and ".." in whole.text:
            return whole
        value = self.expression(variable.kind, 2, *visible)
        if variable.kind not in ("integer", "symbolic") or (self.faulty and self.random.random() < 0.2):
            return value
        return choose(strict("in", IN, lambda a, b: a in b, value, whole), value, some)

    def case(self, part, visible):
        arms = [(self.expression("boolean", 1, *visible), part()) for _ in range(self.random.randint(1, 2))]
        if not self.faulty or self.random.random() < 0.8:
            arms.append((constant("boolean", True), part()))
        return Expression("case " + "".join(f"{guard.text} : {value.text}; " for guard, value in arms) + "esac", ATOM,
                          lambda *states: (next((v for g, v in arms if g.get(*states)), None) or fault()).get(*states))

    def leaf(self, kind, present, future):
        leaves = [Expression(v.name, ATOM, lambda now, _, v=v: now[v.name]) for v in present if v.kind == kind]
        leaves += [Expression(f"next({v.name})", ATOM, lambda _, after, v=v: after[v.name])
                   for v in future if v.kind == kind]
        if leaves and self.random.random() < 0.8:
            return self.random.choice(leaves)
        values = {"boolean": [False, True], "integer": range(-2, 4), "symbolic": self.symbols or [1], **WORDS}[kind]
        return constant(kind, self.random.choice(values))

    def expression(self, kind, depth, present, future):
        def part(of=kind):
            return self.expression(of, depth - 1, present, future)

        form = self.random.randrange(12)
        if depth <= 0 or form == 0:
            return self.leaf(kind, present, future)
        if form == 1:
            return self.case(part, (present, future)) if depth > 1 else choose(part("boolean"), part(), part())
        if form == 2:
            body, name = part(), f"d{len(self.definitions)}"
            self.definitions.append(f"DEFINE {name} := {body.text};")
            return Expression(name, ATOM, body.get)
        if form == 3 and future:
            body = self.expression(kind, depth - 1, future, [])
            return Expression(f"next({body.text})", ATOM, lambda now, after: body.get(after, None))
        if form == 4 and kind != "symbolic":
            return self.look_up([part(), part(), part()], part("integer"))
        if kind == "symbolic":
            return part()
        return self.condition(part) if kind == "boolean" else self.number(kind, part)

    def look_up(self, entries, index):
        name = f"d{len(self.definitions)}"
        self.definitions.append(f"DEFINE {name} := [{', '.join(entry.text for entry in entries)}];")
        if not self.faulty or self.random.random() < 0.7:
            index = call("min(abs({}), 2)", lambda i: min(abs(i), 2), index)
        return Expression(f"{name}[{index.text}]", ATOM,
                          lambda *states: (dict(enumerate(entries)).get(index.get(*states)) or fault()).get(*states))

    def condition(self, part):
        form = self.random.randrange(8)
        if form == 0:
            return call("!{}", operator.not_, part(), level=NOT, inner=NOT)
        if form < 3:
            (mark, level, function), a, b = self.random.choice(CONNECTIVES), part(), part()
            return infix(mark, level, a, b, lambda *states: function(lambda: a.get(*states), lambda: b.get(*states)))
        if form == 3:
            holder = call("{{{}, {}, 2}}", lambda *values: {*values, 2}, part("integer"), part("integer"))
            span = Expression("1..3", RANGE, lambda *_: [1, 2, 3])
            return strict("in", IN, lambda a, b: set(members(a)) <= b, self.random.choice([span, part("integer")]),
                          holder)
        kind = self.random.choice(self.variables).kind
        mark, function = self.random.choice(COMPARISONS[:2] if kind in ("boolean", "symbolic") else COMPARISONS)
        return strict(mark, COMPARE, function, part(kind), part(kind))

    def number(self, kind, part):
        form = self.random.randrange(10)
        if form == 0:
            return call("- {}", lambda a: wrap(kind, -a), part(), level=MINUS, inner=MINUS)
        if form == 1:
            return call("max({}, {})", max, part(), part())
        other = self.random.choice(list(WORDS))
        if form == 2 and kind == "integer":
            return call("count({}, {})", operator.add, part("boolean"), part("boolean"))
        if form == 3 and kind == "integer":
            return call("toint({})", int, part(other))
        if form == 2:
            return call(kind + "({}[0:0] :: {}[1:1])", lambda a, b: wrap(kind, a % 2 * 2 + b // 2 % 2), part(other),
                        part(), inner=ATOM)
        if form == 3:
            mark, function = self.random.choice([("<<", operator.lshift), (">>", operator.rshift)])
            amount = part("unsigned") if self.faulty else call("count({}, TRUE)", lambda a: a + 1, part("boolean"))
            return strict(mark, SHIFT, lambda a, b: wrap(kind, function(a, b)) if b <= 2 else fault(), part(), amount)
        mark, level, function = self.random.choice(TOTAL + PARTIAL * self.faulty + BITWISE * (kind in WORDS))
        return strict(mark, level, lambda a, b: wrap(kind, function(a, b)), part(), part())

    def extend(self, form, now):
        """The states that the assignments allow at first, or after `now`."""
        states = [{}]
        for variable in self.variables:
            plain, rule = self.assigned["plain"].get(variable.name), self.assigned[form].get(variable.name)

            def values(state):
                if plain or (rule and now is None):
                    return set(members((plain or rule).get(state, None)))
                return set(members(rule.get(now, state))) if rule else variable.values

            states = [{**state, variable.name: value if value in variable.values else fault()}
                      for state in states for value in values(state)]
        return [state for state in states if self.keeps("INVAR", state)
                and (self.keeps("INIT", state) if now is None else self.keeps("TRANS", now, state))]

    def keeps(self, section, now, after=None):
        return all(condition.get(now, after) for condition in self.conditions[section])

    def behaviour(self):
        """The first states and the transitions of the traces, with states as tuples. Raises Fault."""
        names = [variable.name for variable in self.variables]
        first = {tuple(state.values()) for state in self.extend("init", None)}
        successors, pending = {}, list(first)
        while pending:
            state = pending.pop()
            if state not in successors:
                successors[state] = {tuple(after.values()) for after in self.extend("next", dict(zip(names, state)))}
                pending += successors[state]
        later = {state: set(after) for state, after in successors.items()}
        for via, state in itertools.product(later, repeat=2):
            if via in later[state]:
                later[state] |= later[via]
        fair = {state for state in later if state in later[state] and self.keeps("FAIRNESS", dict(zip(names, state)))}
        live = {state for state in later if later[state] & fair}
        return first & live, {(a, b) for a in live for b in successors[a] & live}
