"""What to say when a name with no procedure is called: it may be lacking, unloaded or misspelt."""

import re
from itertools import zip_longest

from sympy import Expr, Symbol

from cliffrepl.errors import CliffreplError
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.procedures import Procedure
from cliffrepl.scalars.atoms import Indexed

_PACKAGES = """
    Bigebra GTP GfG RJgrobner SINGULARPLURALlink SP SchurFkt SymGroupAlgebra TNB Walshpackage
    code_support Algebraic ArrayTools CodeGeneration CodeTools CurveFitting DEtools
    DifferentialGeometry FileTools GraphTheory Groebner GroupTheory IntegrationTools LREtools
    LibraryTools LieAlgebras Logic Maplets MmaTranslator NumberTheory Optimization Ore_algebra
    PDEtools Physics PolynomialIdeals PolynomialTools RandomTools RealDomain RegularChains
    RootFinding SolveTools Statistics StringTools Student SumTools Threads TypeTools Units
    VectorCalculus algcurves codegen combstruct difforms geom3d geometry grobner group inttrans
    liesymm networks numapprox numtheory orthopoly padic plots plottools powseries simplex stats
    student sumtools tensor
"""

# Left inert, a call of one of these would look like an answer. A real procedure always wins.
_PROCEDURES = """
    plot plot3d animate animate3d contourplot densityplot display display3d fieldplot implicitplot
    implicitplot3d matrixplot plotsetup pointplot pointplot3d polarplot polygonplot polygonplot3d
    smartplot spacecurve textplot textplot3d
    dsolve pdsolve rsolve fsolve isolve msolve intsolve eliminate isolate minimize maximize extrema
    laplace invlaplace fourier invfourier ztrans invztrans mtaylor asympt residue implicitdiff
    discont singular interp spline realroot roots sturm galois compoly factors sqrfree irreduc split
    resultant discrim gcdex content primpart icontent divide prem sprem psqrt proot randpoly
    algsubs applyrule match patmatch typematch tablelook define definemore frontend freeze thaw
    evala evalr evalhf evalgf evalrC testeq verify identify rationalize radnormal
    ifactor ifactors igcdex isqrt iroot issqr ithprime nextprime prevprime chrem
    LambertW Ei Li BesselJ BesselY BesselI BesselK Dirac Heaviside dilog polylog hypergeom
    coulditbe gbasis normalf Basis NormalForm
    fopen fclose fprintf fscanf sscanf scanf readline readdata writedata writeline readstat writeto
    appendto savelib march mkdir rmdir system ssystem getenv ExportMatrix ImportMatrix
    debug undebug untrace showstat stopat tracelast showtime profile unprofile timelimit maplemint
    addressof assemble disassemble pointto dismantle attributes setattribute overload Record rtable
    fortran optimize makeproc
    addcol addrow adjoint backsub band bezout blockmatrix cholesky colspace colspan companion
    cond copyinto curl definite delcols delrows diverge entermatrix exponential extend ffgausselim
    forwardsub frobenius gausselim gaussjord geneqns genmatrix grad hadamard hermite hessian
    hilbert ihermite innerprod intbasis ismith issimilar jacobian jordan JordanBlock laplacian
    leastsqrs LUdecomp minpoly mulcol mulrow permanent pivot QRdecomp rowspace rowspan
    singularvals smith sumbasis swapcol swaprow sylvester toeplitz vandermonde vecpotent wronskian
    Svd Eigenvals
    CompanionMatrix ConditionNumber FrobeniusForm GaussianElimination GenerateEquations
    GenerateMatrix HermiteForm HessenbergForm IntersectionBasis IsDefinite IsSimilar JordanForm
    LUDecomposition LeastSquares MatrixExponential MatrixFunction MinimalPolynomial Permanent
    QRDecomposition SchurForm SingularValues SmithForm SumBasis VandermondeMatrix
    Bsignature2 Walsh cmulWalsh equalTupleMatrix hinversegGrayCode isZeroTuple isZeroTupleMatrix
    oplusM
    contract drop_t EV gantipode gco gco_unit gswitch linop linop2 lists2mat
    lists2mat2 make_BI_Id mapop mapop2 meet op2mat op2mat2 pairing peek poke remove_eq switch
    tcollect tsolve1 &cco &gco &gco_d &gco_pl &map &v
    cmulB gcollect gprod gradedprod gtensor tensorrank
"""

_GREEK = re.compile(
    r"(var)?(alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|omicron|pi"
    r"|rho|sigma|tau|upsilon|phi|chi|psi|omega)[0-9]*.?",
    re.IGNORECASE,
)
# No shorter name is taken for a typo.
_SHORT = 4
# Below this length, a changed or added letter too often makes another word: `point`, `grade`.
_LONG = 6


class _Mentioned(set[str]):
    """The names that have been looked into, so that each gets at most one warning."""


def lacking(name: str) -> CliffreplError:
    return CliffreplError("`%1` is part of Maple or CLIFFORD, but cliffrepl does not have it", name)


def no_package(name: str) -> CliffreplError:
    if name in _PACKAGES.split():
        return lacking(name)
    return CliffreplError("there is no package `%1`", name)


def check_undefined_call(interpreter: Interpreter, head: Expr) -> None:
    """Raises an error or warns, unless the call looks like the user's own inert function."""
    name = head.base if isinstance(head, Indexed) else head
    if type(name) is not Symbol or len(name.name) < 2:
        return
    mentioned = interpreter.state(_Mentioned)
    if name.name in mentioned:
        return
    if isinstance(head, Indexed) and not any(index.is_Number for index in head.indices):
        if name.name in _PACKAGES.split() and name.name not in interpreter.variables.bindings:
            raise lacking(name.name)
        if interpreter.export_names(name):
            raise CliffreplError("%1 does not export `%2`", name, head.indices)
    owners = [
        key.removesuffix(f":-{name.name}")
        for key in interpreter.builtins
        if key.endswith(f":-{name.name}")
    ]
    if not owners and name.name in _PROCEDURES.split():
        raise lacking(name.name)
    mentioned.add(name.name)
    is_plain = name.name.isidentifier() and not _GREEK.fullmatch(name.name)
    if not is_plain or name.name in interpreter.variables.bindings:
        return
    if owners:
        interpreter.warn("`%1` is undefined until you load it: with(%2)", name, owners[0])
    elif meant := _near_miss(interpreter, name.name):
        interpreter.warn("`%1` is undefined; did you mean `%2`?", name, meant)


def _near_miss(interpreter: Interpreter, name: str) -> str | None:
    variables = interpreter.variables
    own = (text for text in variables.bindings if isinstance(variables.get(text), Procedure))
    known = [*interpreter.builtins, *own]
    # Another first letter is seldom a slip: `Wedge` is an inert form, and `field` is no `Kfield`.
    return min(
        (meant for meant in known if meant[:1] == name[0] and _is_typo(name, meant)), default=None
    )


def _is_typo(name: str, meant: str) -> bool:
    """Whether one letter was added, dropped or changed, or two were swapped."""
    if abs(len(name) - len(meant)) > 1 or min(len(name), len(meant)) < _SHORT:
        return False
    # A number marks one of a family, as in `factor2`.
    if name == meant or name[-1].isdigit() or meant[-1].isdigit():
        return False
    same = next(place for place, (a, b) in enumerate(zip_longest(name, meant)) if a != b)
    written, wanted = name[same:], meant[same:]
    if written in (wanted[1:], wanted[:2][::-1] + wanted[2:], name[same - 1] + wanted):
        return True
    return len(name) >= _LONG and written[1:] in (wanted, wanted[1:])
