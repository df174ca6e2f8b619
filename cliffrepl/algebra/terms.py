"""Products of sparse maps from blades to polynomials. Nothing here divides or reduces."""

from collections import defaultdict
from collections.abc import Mapping

from cliffrepl.algebra.blades import crossing_mask, generators, support
from cliffrepl.scalars.scalar import Poly, balanced_sum

Terms = dict[int, Poly]
# The non-zero entries of a form: rows[i][j] is B(e_i, e_j).
Rows = Mapping[int, Mapping[int, Poly]]

_NO_ENTRIES: Mapping[int, Poly] = {}


def _summed(summands: Mapping[int, list[Poly]]) -> Terms:
    totals = ((blade, balanced_sum(parts)) for blade, parts in summands.items())
    return {blade: total for blade, total in totals if total}


def add_into(target: Terms, terms: Terms) -> Terms:
    for blade, coefficient in terms.items():
        total = target[blade] + coefficient if blade in target else coefficient
        if total:
            target[blade] = total
        else:
            del target[blade]
    return target


def diagonal_product(left: Terms, right: Terms, squares: Mapping[int, Poly]) -> Terms:
    """The product when only the generators' squares are non-zero; with none, the wedge product."""
    null = support(left) & ~sum(1 << index for index in squares)
    weights: dict[int, Poly] = {}
    summands: dict[int, list[Poly]] = defaultdict(list)
    for first, coefficient in left.items():
        crossing = crossing_mask(first)
        signed = (coefficient, -coefficient)
        for second, other in right.items():
            shared = first & second
            if shared & null:
                continue
            term = signed[(crossing & second).bit_count() & 1] * other
            if shared:
                if shared not in weights:
                    weights[shared] = 1
                    for index in generators(shared):
                        weights[shared] *= squares[index]
                term *= weights[shared]
            summands[first ^ second].append(term)
    return _summed(summands)


def _contract(row: Mapping[int, Poly], terms: Terms) -> Terms:
    """A generator, given by its row of the form, contracted into `terms` from the left."""
    summands: dict[int, list[Poly]] = defaultdict(list)
    for index, entry in row.items():
        bit = 1 << index
        signed = (entry, -entry)
        for blade, coefficient in terms.items():
            if blade & bit:
                sign = (blade & (bit - 1)).bit_count() & 1
                summands[blade ^ bit].append(signed[sign] * coefficient)
    return _summed(summands)


def _wedge_generator(bit: int, terms: Terms) -> Terms:
    return {
        blade | bit: -coefficient if (blade & (bit - 1)).bit_count() & 1 else coefficient
        for blade, coefficient in terms.items()
        if not blade & bit
    }


def _split(terms: Terms, bit: int) -> tuple[Terms, Terms]:
    """The terms that hold a generator, without it, and the other terms."""
    holding = {blade ^ bit: coefficient for blade, coefficient in terms.items() if blade & bit}
    return holding, {blade: coefficient for blade, coefficient in terms.items() if not blade & bit}


def _scaled(factor: Poly, terms: Terms) -> Terms:
    return {blade: factor * coefficient for blade, coefficient in terms.items()}


def general_product(left: Terms, right: Terms, rows: Rows) -> Terms:
    """With left = e ^ u + w for its first generator e, this is e (u right) + (w - e _| u) right."""
    used = support(left)
    if not used:
        return _scaled(left[0], right) if left else {}
    bit = used & -used
    row = rows.get(bit.bit_length() - 1, _NO_ENTRIES)
    inner, rest = _split(left, bit)
    add_into(rest, _scaled(-1, _contract(row, inner)))
    partial = general_product(inner, right, rows)
    result = add_into(_contract(row, partial), _wedge_generator(bit, partial))
    return add_into(result, general_product(rest, right, rows))


def left_contraction(left: Terms, right: Terms, rows: Rows) -> Terms:
    """With left = u ^ e + w for its last generator e, this is u _| (e _| right) + w _| right."""
    used = support(left)
    if not used or not right:
        return _scaled(left[0], right) if 0 in left else {}
    index = used.bit_length() - 1
    inner, rest = _split(left, 1 << index)
    result = left_contraction(inner, _contract(rows.get(index, _NO_ENTRIES), right), rows)
    return add_into(result, left_contraction(rest, right, rows))


def contract_pairs(terms: Terms, rows: Rows) -> Terms:
    """Add every way of replacing pairs e_i ^ e_j, with i < j, by the scalars rows[i][j]."""
    result = dict(terms)
    for first, row in rows.items():
        for second, entry in row.items():
            pair = 1 << first | 1 << second
            between = (1 << second) - (2 << first)
            signed = (entry, -entry)
            contracted = {
                blade ^ pair: signed[(blade & between).bit_count() & 1] * coefficient
                for blade, coefficient in result.items()
                if blade & pair == pair
            }
            add_into(result, contracted)
    return result
