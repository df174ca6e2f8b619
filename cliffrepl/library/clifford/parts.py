"""Takes elements apart, and rearranges them."""

from collections import defaultdict

from sympy import Add, Expr, Mul

from cliffrepl.library.clifford import CLIFFORD
from cliffrepl.library.clifford.elements import Element, Written, element_of, terms_of
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.monomials import ID, blade_name, written_generators
from cliffrepl.runtime.packed import Packed
from cliffrepl.runtime.values import Value
from cliffrepl.scalars.construction import normal_form
from cliffrepl.scalars.scalar import Scalar


def collected(interpreter: Interpreter, value: Value) -> Value:
    """One term for each monomial as written, with its coefficient in normal form."""
    if type(value) is Packed:
        return element_of(interpreter, value)
    groups: dict[Expr, list[Expr]] = defaultdict(list)
    for coefficient, basis in terms_of(interpreter, value):
        groups[ID if basis is None else basis].append(coefficient)
    spellings = [written_generators(basis) for basis in groups]
    if all(written is not None and list(written) == sorted(written) for written in spellings):
        return element_of(interpreter, value)
    return Add(*(Mul(normal_form(Add(*parts)), basis) for basis, parts in groups.items()))


@CLIFFORD.procedure("clicollect", "clicollect(u)", "clicollect(2+a*e1+b*e1);\n#= 2*Id+(a+b)*e1")
def clicollect(interpreter: Interpreter, u: Written) -> Value:
    """One term for each basis monomial, with its coefficient simplified."""
    return collected(interpreter, u)


@CLIFFORD.procedure("cliterms", "cliterms(u)", "cliterms(2+a*e1);\n#= {Id, e1}")
def cliterms(interpreter: Interpreter, u: Written) -> set[Expr]:
    """The set of the basis monomials in u, as they are written."""
    if type(u) is Packed and u.canonical:
        return {blade_name(blade) for blade in element_of(interpreter, u).terms}
    return {ID if basis is None else basis for _, basis in terms_of(interpreter, u)}


@CLIFFORD.procedure("scalarpart", "scalarpart(u)", "scalarpart(2+a*Id+e1);\n#= 2+a")
def scalarpart(interpreter: Interpreter, u: Element) -> Scalar:
    """The part of grade 0, as a bare scalar."""
    return u.coefficient(0)
