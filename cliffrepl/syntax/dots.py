"""Regroups a term once it is known which of its tight dots are products.

The parser binds a tight dot as a concatenation, tighter than anything else. A product binds as
`*` does, so in `A.B^2`, `A.f(x)` and `A^n.B` the power or call belongs to one operand.
"""

from collections.abc import Iterator, Sequence
from functools import reduce

from cliffrepl.syntax import nodes
from cliffrepl.syntax.nodes import Node


def tight_dots(term: Node) -> list[nodes.Concatenation]:
    """Those outside any bracket, from left to right."""
    match term:
        case nodes.Concatenation(_, operator, left, _):
            return [*tight_dots(left), term] if operator == "." else tight_dots(left)
        case nodes.Call(_, inner, _) | nodes.Index(_, inner, _) | nodes.Prefix(_, "-", inner):
            return tight_dots(inner)
        case nodes.Member(_, owner, _) if owner:
            return tight_dots(owner)
        case nodes.Binary(_, "^", base, exponent):
            return tight_dots(base) + tight_dots(exponent)
        case nodes.Product():
            return [dot for _, factor in term.factors for dot in tight_dots(factor)]
    return []


def regroup(term: Node, are_products: Sequence[bool]) -> Node:
    """The term with each tight dot made either a product or `||`."""
    pieces = _cut(term, iter(are_products))
    return reduce(lambda left, right: nodes.Binary(right.at, ".", left, right), pieces)


def _cut(term: Node, are_products: Iterator[bool]) -> list[Node]:
    """The pieces between the products."""
    match term:
        case nodes.Concatenation(at, operator, left, right):
            *before, last = _cut(left, are_products)
            if operator == "." and next(are_products):
                return [*before, last, right]
            return [*before, nodes.Concatenation(at, "||", last, right)]
        case nodes.Call(at, inner, parts) | nodes.Index(at, inner, parts):
            *before, last = _cut(inner, are_products)
            return [*before, type(term)(at, last, parts)]
        case nodes.Member(at, owner, name) if owner:
            *before, last = _cut(owner, are_products)
            return [*before, nodes.Member(at, last, name)]
        case nodes.Prefix(at, "-", inner):
            first, *after = _cut(inner, are_products)
            return [nodes.Prefix(at, "-", first), *after]
        case nodes.Binary(at, "^", base, exponent):
            *before, last = _cut(base, are_products)
            first, *after = _cut(exponent, are_products)
            return [*before, nodes.Binary(at, "^", last, first), *after]
        case nodes.Product(at, factors):
            groups: list[list[tuple[bool, Node]]] = [[]]
            for divides, factor in factors:
                first, *after = _cut(factor, are_products)
                groups[-1].append((divides, first))
                groups += ([(False, piece)] for piece in after)
            return [nodes.Product(at, group) if group[1:] else group[0][1] for group in groups]
    return [term]
