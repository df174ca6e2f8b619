"""The mathematical functions that SymPy represents, under the names that users know."""

import sympy
from sympy import Expr, S

_CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc")
_TRIGONOMETRIC = (*_CIRCULAR, *(f"{name}h" for name in _CIRCULAR))

FUNCTIONS: dict[str, type[Expr]] = {
    **{name: getattr(sympy, name) for name in _TRIGONOMETRIC},
    **{f"arc{name}": getattr(sympy, f"a{name}") for name in _TRIGONOMETRIC},
    "exp": sympy.exp,
    "ln": sympy.log,
    "abs": sympy.Abs,
    "signum": sympy.sign,
    "factorial": sympy.factorial,
    "floor": sympy.floor,
    "ceil": sympy.ceiling,
}

_NAMES = {function: name for name, function in FUNCTIONS.items()}


def function_name(expr: Expr) -> str | None:
    """The name of the SymPy function that `expr` is a call of, if it is one."""
    return "exp" if expr is S.Exp1 else _NAMES.get(expr.func)
