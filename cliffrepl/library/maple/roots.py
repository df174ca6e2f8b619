"""`RootOf`: its construction, and the root that it stands for when one must be chosen."""

import sympy
from sympy import Expr, S, Symbol

from cliffrepl.errors import CliffreplError
from cliffrepl.library.maple import MAPLE
from cliffrepl.library.maple.simplification import each_expression
from cliffrepl.library.parameters import is_algebraic
from cliffrepl.runtime.functions import is_expressible
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.packed import tree
from cliffrepl.runtime.values import Equation, Range, Value
from cliffrepl.scalars import floats
from cliffrepl.scalars.atoms import ROOT_VARIABLE, RootOf, map_arguments, map_leaves
from cliffrepl.scalars.bridge import Bridge, unknowns
from cliffrepl.scalars.construction import coefficients_in
from cliffrepl.scalars.normal import root_of
from cliffrepl.scalars.numeric import evaluated
from cliffrepl.scalars.numeric_roots import polynomial_roots

_INDEX, _LABEL = Symbol("index"), Symbol("label")
_MATCHING_DIGITS = 30


@MAPLE.procedure(
    "RootOf",
    "RootOf(p); RootOf(p, x); RootOf(p, label = name); RootOf(p, index = k); RootOf(p, c)",
    "simplify(RootOf(_Z^2-2)^2), RootOf(x^2 = 3);\n#= 2, RootOf(_Z^2-3)",
    constructs=True,
)
def root_of_polynomial(interpreter: Interpreter, p: Expr, *options: Expr) -> Expr:
    """An unspecified root of a polynomial in _Z, or in x. It may be reducible.

    A label tells roots apart. For `evalf` and `convert(e, radical)`, an index counts the roots
    anticlockwise from the positive reals, and a number or a range picks the nearest one.
    """
    if isinstance(p, Equation):
        p = tree(interpreter.subtract(p.left, p.right))
    if not is_algebraic(p):
        raise CliffreplError("expected a polynomial, but received %1", p)
    names = [name for name in unknowns(p) if name.is_Symbol]
    variable = names[0] if len(names) == 1 else ROOT_VARIABLE
    if options and options[0].is_Symbol:
        variable, options = options[0], options[1:]
    if variable != ROOT_VARIABLE:
        if ROOT_VARIABLE in names:
            raise CliffreplError("a polynomial in %1 cannot hold _Z too", variable)
        if any(name != variable and name.has(variable) for name in unknowns(p)):
            raise CliffreplError("%1 is not a polynomial in %2", p, variable)
        p = p.xreplace({variable: ROOT_VARIABLE})
    root = root_of(p, *options)
    for option in options:
        if not _is_selector(option, root):
            raise CliffreplError("%1 does not select a root of %2", option, p)
    return root


def _is_selector(option: Expr, root: Expr) -> bool:
    if isinstance(option, Equation) and option.left == _INDEX:
        count = len(_coefficients(root)) - 1 if isinstance(root, RootOf) else 1
        return bool(
            option.right.is_Symbol or (option.right.is_Integer and 0 < option.right <= count)
        )
    if isinstance(option, Range):
        return all(end.is_number for end in option.args)
    return bool(option.left == _LABEL if isinstance(option, Equation) else option.is_number)


def _coefficients(root: RootOf) -> list[Expr]:
    return coefficients_in(root.polynomial, ROOT_VARIABLE)


def _index(root: RootOf) -> Expr:
    indices = (o.right for o in root.args[1:] if isinstance(o, Equation) and o.left == _INDEX)
    return next(indices, S.One)


def _target(root: RootOf) -> Expr | None:
    for option in root.args[1:]:
        if not isinstance(option, Equation):
            return (option.left + option.right) / 2 if isinstance(option, Range) else option
    return None


def _pure_radical(root: RootOf, coefficients: list[Expr]) -> Expr | None:
    """The roots of _Z^n - a are counted from the principal one."""
    constant, *middle, leading = coefficients
    if any(c != 0 for c in middle) or _target(root) is not None:
        return None
    order = sympy.Rational(1, len(coefficients) - 1)
    return (-constant / leading) ** order * S.NegativeOne ** (2 * (_index(root) - 1) * order)


def numerical_root(root: RootOf, digits: int) -> Expr:
    """The chosen root, with spare digits; `root` itself if it has parameters."""
    coefficients = [with_numerical_roots(c, 2 * digits) for c in _coefficients(root)]
    if not all(c.is_number for c in [*coefficients, _index(root)]):
        return root
    if (radical := _pure_radical(root, coefficients)) is not None:
        return radical
    roots = polynomial_roots(coefficients, 2 * digits + 20)
    if (target := _target(root)) is not None:
        return min(roots, key=lambda z: abs(complex(z - target)))
    return roots[int(_index(root)) - 1]


def with_numerical_roots(expr: Expr, digits: int) -> Expr:
    def change(leaf: Expr) -> Expr:
        if isinstance(leaf, RootOf):
            return floats.exact(numerical_root(leaf, digits))
        return map_arguments(leaf, lambda argument: map_leaves(argument, change))

    return map_leaves(expr, change)


def _in_radicals(leaf: Expr) -> Expr:
    if not isinstance(leaf, RootOf):
        return map_arguments(leaf, lambda argument: map_leaves(argument, _in_radicals))
    coefficients = [map_leaves(c, _in_radicals) for c in _coefficients(leaf)]
    if (radical := _pure_radical(leaf, coefficients)) is not None:
        return radical
    bridge = Bridge({})
    polynomial = sympy.Poly([bridge.hide(c) for c in reversed(coefficients)], ROOT_VARIABLE)
    roots = [r for r in sympy.roots(polynomial, multiple=True) if is_expressible(r)]
    roots = [bridge.reveal(r) for r in roots]
    if all(c.is_number for c in coefficients) and _index(leaf).is_Integer:
        wanted = numerical_root(leaf, _MATCHING_DIGITS)
        gaps = {r: abs(complex(evaluated(r - wanted, _MATCHING_DIGITS))) for r in roots}
        return next((r for r in roots if gaps[r] <= 1e-25 * abs(complex(wanted))), leaf)
    # With parameters, the roots have no order that an index could refer to.
    unselected = all(isinstance(o, Equation) and o.left == _LABEL for o in leaf.args[1:])
    return roots[-1] if roots and unselected else leaf


@MAPLE.procedure(
    "convert/radical",
    "convert(e, radical)",
    "convert(RootOf(_Z^2-_Z-1), radical);\n#= 1/2+sqrt(5)/2",
)
def to_radicals(interpreter: Interpreter, e: Expr) -> Value:
    """Writes one root in radicals for each `RootOf`, where it can; `allvalues` gives them all."""
    return each_expression(interpreter, e, lambda expr: map_leaves(expr, _in_radicals))


def _as_roots(expr: Expr) -> Expr:
    first = Equation(_INDEX, S.One)
    if expr is S.ImaginaryUnit:
        return root_of(ROOT_VARIABLE**2 + 1, first)
    if expr.is_Pow and expr.exp.is_Rational and not expr.exp.is_Integer:
        return root_of(ROOT_VARIABLE**expr.exp.q - _as_roots(expr.base), first) ** expr.exp.p
    return map_arguments(expr, _as_roots)


@MAPLE.procedure(
    "convert/RootOf",
    "convert(e, RootOf)",
    "convert(1+sqrt(2), RootOf);\n#= 1+RootOf(_Z^2-2, index = 1)",
)
def to_roots(interpreter: Interpreter, e: Expr) -> Value:
    """Writes each radical, and I, as a `RootOf`."""
    return each_expression(interpreter, e, _as_roots)
