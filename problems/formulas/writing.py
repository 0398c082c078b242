"""A formula written back with every operator in place, which shows how it was read."""

from collections.abc import Sequence
from typing import NamedTuple

from problems.formulas.formula import Formula, Step
from problems.formulas.operations import CONSTANTS, FUNCTIONS, NEGATE, OPERATORS

SUM, PRODUCT, POWER, ATOM = range(4)
RANKS = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "^": POWER}
SPELLED = {operation: name for name, operation in (FUNCTIONS | OPERATORS).items()}
NAMED = {CONSTANTS[name]: name for name in ("pi", "e")}
MOST_LISTED = 6


class Written(NamedTuple):
    text: str
    rank: int  # how tightly it holds together

    def within(self, rank: int, *, first: bool = False) -> str:
        loose = self.rank < rank or (self.text.startswith("-") and not first)
        return f"({self.text})" if loose else self.text


def reading_of(formula: Formula) -> str:
    names = formula.names
    listed = names if len(names) <= MOST_LISTED else (*names[:2], "…", names[-1])
    return f"f({', '.join(listed)}) = {written(formula.steps, names).text}"


def written(steps: Sequence[Step], names: Sequence[str]) -> Written:
    """The last step. Each is the argument of only one other, so a stack is enough."""
    stack: list[Written] = []
    for operation, arguments, variable, constant in steps:
        own = [stack.pop() for _ in arguments][::-1]
        if constant is not None:
            stack.append(_number(constant))
        elif variable is not None:
            stack.append(Written(names[variable], ATOM))
        elif operation is NEGATE:
            stack.append(Written(f"-{own[0].within(PRODUCT)}", PRODUCT))
        elif operation and (name := SPELLED[operation]) in RANKS:
            stack.append(_joined(name, *own))
        else:
            stack.append(Written(f"{name}({', '.join(each.text for each in own)})", ATOM))
    return stack[-1]


def _number(value: float) -> Written:
    """A typed number keeps its digits; a computed one, such as 1/3, gets six."""
    text = NAMED.get(value) or f"{value:.{14 if float(f'{value:.14g}') == value else 6}g}"
    return Written(text, PRODUCT if text.startswith("-") else ATOM)


def _joined(sign: str, left: Written, right: Written) -> Written:
    rank = RANKS[sign]
    between = f" {sign} " if rank == SUM else sign
    return Written(
        left.within(ATOM if rank == POWER else rank, first=True) + between + right.within(rank + 1), rank
    )
