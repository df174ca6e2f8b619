"""Sorts lists."""

from collections.abc import Callable, Sequence
from functools import cmp_to_key
from typing import Any

from sympy import Expr, Symbol

from cliffrepl.errors import CliffreplError
from cliffrepl.library.maple import MAPLE
from cliffrepl.library.parameters import MaybePacked, is_algebraic
from cliffrepl.runtime.compiler.statements import loop_members
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.logic import satisfies
from cliffrepl.runtime.packed import Packed, trees
from cliffrepl.runtime.structure import grouped
from cliffrepl.runtime.tables import Array, make_vector
from cliffrepl.runtime.values import Equation, List, Set, String, Value, set_key
from cliffrepl.scalars.atoms import Indexed

_SYNONYMS = {"numeric": "<", "string": "lexorder"}


def _default_key(items: Sequence[Expr]) -> Callable[[Expr], Any]:
    if all(isinstance(x, String | Symbol) and not isinstance(x, Indexed) for x in items):
        return lambda item: item.text if isinstance(item, String) else item.name
    return set_key


def _key_of(interpreter: Interpreter, order: Expr) -> Callable[[Expr], Any]:
    name = order.name if type(order) is Symbol else None
    if name == "length":
        return lambda item: interpreter.call(order, item).p
    if name == "address":
        return set_key
    test = Symbol(_SYNONYMS[name]) if name in _SYNONYMS else order

    def compare(a: Expr, b: Expr) -> int:
        # Asking both ways keeps ties in order, whether the test is strict or not.
        return -int(not satisfies(interpreter, test, b, a) and satisfies(interpreter, test, a, b))

    return cmp_to_key(compare)


@MAPLE.procedure(
    "sort",
    "sort(L); sort(L, f); sort(L, key = g); sort(L, output = permutation)",
    "sort([3, 1, 2]), sort([3, 1, 2], `>`);\n#= [1, 2, 3], [3, 2, 1]",
)
def sort(interpreter: Interpreter, e: MaybePacked, *options: Expr) -> Value:
    """Sorts a list or vector: numbers by size, names and strings by their letters.

    `f(a, b)` is true if a may go before b, and ties keep their order. A polynomial or a set has
    its one order already, and is returned as it is.
    """
    held = interpreter.contents(e)
    if not (isinstance(held, List) or (isinstance(held, Array) and held.is_vector)):
        if type(e) is Packed or is_algebraic(held) or isinstance(held, Set | Equation):
            return e
        raise CliffreplError("expected a list or a polynomial, but received %1", e)
    named = {o.left: o.right for o in options if isinstance(o, Equation)}
    orders = [option for option in options if not isinstance(option, Equation)]
    key, output = named.pop(Symbol("key"), None), named.pop(Symbol("output"), Symbol("sorted"))
    if named or len(orders) > 1 or output not in (Symbol("sorted"), Symbol("permutation")):
        raise CliffreplError("invalid options: %1", options)
    items = trees(loop_members(interpreter, held))
    ranks = items if key is None else [grouped(interpreter.call(key, item)) for item in items]
    rank = _key_of(interpreter, orders[0]) if orders else _default_key(ranks)
    places = sorted(range(len(items)), key=lambda place: rank(ranks[place]))
    if output == Symbol("permutation"):
        return [place + 1 for place in places]
    result = [items[place] for place in places]
    return result if isinstance(held, List) else make_vector(result, held.modern)
