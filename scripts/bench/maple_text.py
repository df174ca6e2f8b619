"""The workloads as Maple text, for cliffrepl."""

from typing import NamedTuple

from products import Entry, Product, dense, dense_form, diagonal, generic, monomial


class Script(NamedTuple):
    """Only `timed` is timed. `law` must then print nothing but 0. The target is in units of S."""

    title: str
    target: float | None
    setup: str
    timed: str
    law: str = ""


def _form(form: list[list[Entry]]) -> str:
    return f"B := matrix({form}):".replace("'", "")


def _element(name: str, coefficients: list[Entry]) -> str:
    terms = (f"({entry})*{monomial(blade)}" for blade, entry in enumerate(coefficients))
    return f"{name} := {'+'.join(terms)}:"


def product_script(product: Product) -> Script:
    """It leaves its result in `w`."""
    setup = _form(product.form)
    if product.left and product.right:
        setup += _element("u", product.left) + _element("v", product.right)
        return Script(product.title, None, setup, "w := u &c v:")
    count = 1 << product.size
    setup += f"b := [{', '.join(map(monomial, range(count)))}]:"
    table = f"w := [seq([seq(cmul(b[i], b[j]), j = 1..{count})], i = 1..{count})]:"
    return Script(product.title, None, setup, table)


def _helmstetter(size: int, symbolic: bool, target: float | None) -> Script:
    def entry(i: int, j: int) -> str:
        pair = f"{min(i, j)}{max(i, j)}"
        return f"g{pair}" + ("" if i == j else f"{'+-'[i > j]}A{pair}")

    places = range(size)
    setup = _form([[entry(i, j) for j in places] for i in places] if symbolic else dense_form(size))
    setup += "".join(
        _element(x, generic(x, size) if symbolic else dense(x, 1 << size)) for x in "uv"
    )
    timed = f"""
        F := makeF({size}): F1 := wexp(F, {size // 2}): F2 := wexp(-F, {size // 2}):
        res1 := clicollect(cmul(u, v)):
        res2 := clicollect(RCg(cmulg(RCg(u, F1), RCg(v, F1)), F2)):
        gap := res1 - res2:
    """
    title = (
        f"Helmstetter's identity, {'fully symbolic' if symbolic else 'dense numeric'}, n = {size}"
    )
    return Script(title, target, setup, timed, "gap;")


def _inverse(title: str, target: float, form: list[list[Entry]], u: list[Entry]) -> Script:
    setup = _form(form) + _element("u", u)
    return Script(f"cinv, {title}", target, setup, "w := cinv(u):", "u &c w - Id;")


def _sparse(size: int) -> Script:
    timed = f"for k to 1000 do w := (k*e1+e2we{size}) &c (e{size}+k*e1we2) od:"
    return Script(
        f"1,000 products of two terms by two, dense form, n = {size}",
        None,
        _form(dense_form(size)),
        timed,
    )


_SPINORS = Script(
    "matKrepr of the generators, all 54 signatures",
    1,
    "",
    "for n to 9 do for p from 0 to n do M[p, n-p] := matKrepr([p, n-p]) od od:",
    "nops([indices(M)]) - 54; nops(M[4, 5]) - 9;",
)

SCRIPTS = {
    "helmstetter-4": _helmstetter(4, True, 0.5),
    "helmstetter-9": _helmstetter(9, False, 2),
    "helmstetter-5": _helmstetter(5, True, None),
    "inverse-31": _inverse("generic, Cl(3,1)", 0.05, diagonal(1, 1, 1, -1), generic("u", 4)),
    "inverse-41": _inverse("generic, Cl(4,1)", 2, diagonal(1, 1, 1, 1, -1), generic("u", 5)),
    "inverse-7": _inverse(
        "dense integers, dense unsymmetric form, n = 7", 0.5, dense_form(7), dense("u", 128)
    ),
    "spinors": _SPINORS,
    "sparse-3": _sparse(3),
    "sparse-9": _sparse(9),
}
