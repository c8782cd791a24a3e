"""A user's own columns and parameters, from the text of their formulae."""

import re
from collections.abc import Collection, Sequence

from ..errors import EulerTablesError, located, quote, unknown
from ..notation.formulae import Formula, is_free_name, names_in, read_formula, substituted
from ..notation.numbers import DecimalDoubtError
from ..notation.values import Given, exact, exact_angle
from ..numerics.arithmetic import precise
from ..numerics.evaluation import evaluate
from .forms import ARGUMENT, Argument, Column, ColumnKind, FormParameter, Head

MAX_COLUMNS = MAX_PARAMETERS = 20
_LONGEST_NAME = 40
_MOST_ITEMS = 2000
"""In a formula, once its parameters are written out."""


def users_head(english: str, latin: str = "") -> Head:
    return Head(latin or english, english, is_users=True)


def users_argument(head: Head, is_angle: bool) -> Argument:
    meaning = "the angle $x$" if is_angle else "$x$"
    return Argument(head, meaning, is_angle, least=-(10**12))


def _formula(text: str, known: Collection[str]) -> Formula:
    try:
        formula = read_formula(text)
    except DecimalDoubtError:
        raise EulerTablesError(
            f"a comma in {quote(text)} may mark decimals or thousands; write a point, or nothing"
        ) from None
    for missing in sorted(names_in(formula) - set(known)):
        error = unknown("name", missing, known).unworded
        raise EulerTablesError(f"{error} A constant of your own must be given a value")
    return formula


def _checked_name(name: str, taken: Collection[str], what: str) -> str:
    if not is_free_name(name) or len(name) > _LONGEST_NAME:
        raise EulerTablesError(
            f"{quote(name)} cannot name a {what}: use up to {_LONGEST_NAME} letters, digits and _, "
            "starting with a letter"
        )
    if name in taken:
        raise EulerTablesError(f"the name {quote(name)} is taken; give this {what} another")
    return name


def own_parameter(name: str, given: Given, earlier: Sequence[FormParameter]) -> FormParameter:
    """A number, an angle, or a formula in the parameters before it."""
    names = [each.name for each in earlier]
    _checked_name(name, [ARGUMENT, *names], "parameter")
    if len(earlier) >= MAX_PARAMETERS:
        raise EulerTablesError(f"a form may have {MAX_PARAMETERS} parameters at most")
    with located(name):
        if not isinstance(given, str):
            return FormParameter(name, exact(given), str(given))
        is_angle = re.search(r"\d:\d|\dd\d", given)  # as the command line has it
        value = exact_angle(given) if is_angle else _formula(given, names)
        evaluate(precise(), _written_out(value, earlier), {})
    return FormParameter(name, value, given.strip())


def _written_out(formula: Formula, parameters: Sequence[FormParameter]) -> Formula:
    for each in reversed(parameters):
        formula = substituted(formula, {each.name: each.value})
        if _size(formula) > _MOST_ITEMS:
            raise EulerTablesError(
                f"with its parameters written out, the formula has over {_MOST_ITEMS:,} items"
            )
    return formula


def _size(formula: Formula) -> int:
    return 1 + sum(map(_size, getattr(formula, "operands", ())))


def own_column(
    name: str,
    text: str,
    earlier: Sequence[Column],
    parameters: Sequence[FormParameter],
    *,
    kind: ColumnKind = "value",
    head: Head | None = None,
    meaning: str = "",
) -> Column:
    _checked_name(name, ["argument", *(each.name for each in earlier)], "column")
    if len(earlier) >= MAX_COLUMNS:
        raise EulerTablesError(f"a form may have {MAX_COLUMNS} columns at most")
    formula = _formula(text, [ARGUMENT, *(each.name for each in parameters)])
    _written_out(formula, parameters)
    head = head or (Head("Valor", "Value") if name == "value" else users_head(name))
    return Column(name, kind, head, meaning, formula)
