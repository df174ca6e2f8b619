"""Each peer's way to compute a product. Each imports its package only when it is asked to run."""

import time
from collections.abc import Callable
from typing import Any

from products import Numbers, Product, generators, sample, table_weight

Measured = tuple[float, Numbers]


def _measure(
    product: Product,
    element: Callable[[dict[int, Any]], Any],
    numbers: Callable[[Any], Numbers],
) -> Measured:
    """`element` builds from coefficients by blade, and `numbers` reads a result at the sample."""
    if product.left and product.right:
        left, right = (
            element(dict(enumerate(product.left))),
            element(dict(enumerate(product.right))),
        )
        start = time.process_time()
        result = left * right
        return time.process_time() - start, numbers(result)
    basis = [element({blade: 1}) for blade in range(1 << product.size)]
    start = time.process_time()
    table = [[left * right for right in basis] for left in basis]
    seconds = time.process_time() - start
    total: Numbers = {}
    for i, row in enumerate(table):
        for j, entry in enumerate(row):
            for blade, value in numbers(entry).items():
                total[blade] = total.get(blade, 0) + table_weight(i, j) * value
    return seconds, total


def sage(product: Product) -> Measured:
    """Its basis is the ordered Clifford products of generators."""
    import passagemath_modules as sage
    import passagemath_singular  # noqa: F401 (it supplies the fast polynomials)

    names, places = product.symbols, range(product.size)
    ring = sage.PolynomialRing(sage.QQ, names) if names else sage.ZZ
    upper = [ring(product.form[i][j]) * (1 if i == j else 2) for i in places for j in places[i:]]
    algebra = sage.CliffordAlgebra(sage.QuadraticForm(ring, product.size, upper))
    keys = algebra.basis().keys()
    basis = {sum(1 << i for i in key): algebra.monomial(key) for key in keys}
    point = [sage.QQ(sample(name)) for name in names]
    return _measure(
        product,
        lambda entries: algebra.sum(ring(entry) * basis[blade] for blade, entry in entries.items()),
        lambda result: {
            sum(1 << index for index in key): int(value(*point) if names else value)
            for key, value in result
        },
    )


def _sympy_entry(entry: Any) -> Any:
    import sympy

    return sympy.Symbol(entry) if isinstance(entry, str) else entry


def _sympy_reader(product: Product) -> Callable[[Any], int]:
    point = {_sympy_entry(name): sample(name) for name in product.symbols}
    return lambda value: int(value.xreplace(point) if hasattr(value, "xreplace") else value)


def kingdon(product: Product) -> Measured:
    """It takes only diagonal forms."""
    from kingdon import Algebra

    algebra = Algebra(signature=[product.form[i][i] for i in range(product.size)])
    read = _sympy_reader(product)
    return _measure(
        product,
        lambda entries: algebra.multivector({b: _sympy_entry(e) for b, e in entries.items()}),
        lambda result: {blade: read(value) for blade, value in result.items()},
    )


def galgebra(product: Product) -> Measured:
    import sympy
    from galgebra.ga import Ga
    from galgebra.metric import linear_expand_terms

    form = sympy.Matrix([[_sympy_entry(entry) for entry in row] for row in product.form])
    algebra = Ga(" ".join(f"e{index + 1}" for index in range(product.size)), g=form)
    symbols = dict(zip(algebra.indexes.flat, algebra.blades.flat, strict=True))
    basis = {blade: symbols[tuple(generators(blade))] for blade in range(1 << product.size)}
    blades = {symbol: blade for blade, symbol in basis.items()}
    read = _sympy_reader(product)
    return _measure(
        product,
        lambda entries: algebra.mv(
            sympy.Add(*(_sympy_entry(e) * basis[b] for b, e in entries.items()))
        ),
        lambda result: {blades[base]: read(c) for c, base in linear_expand_terms(result.obj)},
    )


PEERS = {"sage": sage, "kingdon": kingdon, "galgebra": galgebra}
