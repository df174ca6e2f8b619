import pytest

from cliffrepl import Session, __version__
from tests.support.scripts import assert_value, error_of, shown

EXPORTS = """[`&m`, Bsignature, CLIFFORD_ENV, Kfield, LC, LCQ, RC, RCQ, RHnumber, adfmatrix,
all_sigs, beta_minus, beta_plus, buildm, bygrade, c_conjug, cbasis, cdfmatrix, cexp, cexpQ, cinv,
clibilinear, clicollect, clidata, clilinear, climinpoly, cliparse, cliremove, clisolve, clisort,
cliterms, cmul, cmulNUM, cmulQ, cmulRS, cmulgen, cocycle, commutingelements, conjugation, ddfmatrix,
diagonalize, displayid, extract, factoridempotent, find1str, findbasis, gradeinv, init,
isVahlenmatrix, isproduct, makealiases, makeclibasmon, matKrepr, maxgrade, maxindex, mdfmatrix,
minimalideal, ord, permsign, pseudodet, q_conjug, qdisplay, qinv, qmul, qnorm, rd_clibasmon,
rd_climon, rd_clipolynom, reorder, reversion, rmulm, rot3d, scalarpart, sexp, specify_constants,
spinorKbasis, spinorKrepr, squaremodf, subs_clipolynom, useproduct, vectorpart, version, wedge,
wexp]"""


def test_with_lists_the_exports_of_the_original_and_prints_nothing():
    (output,) = Session().run("with(Clifford);")
    assert output.text.split() == EXPORTS.split()


@pytest.mark.parametrize("reset", ["restart", "with(Clifford)", "init()"])
def test_loading_resets_the_variables(reset):
    text = f"dim_V := 2: _prolevel := true: useproduct(cmulNUM): {reset}: "
    assert_value(
        text + "dim_V, _prolevel, _default_Clifford_product, _shortcut_in_Kfield, _warnings_flag",
        "9, false, cmulRS, true, true",
    )


def test_printing_the_environment_changes_nothing():
    session = Session()
    first, second = (session.run("dim_V := 4: CLIFFORD_ENV();") for _ in range(2))
    assert {output.kind for output in first} == {"text"}
    assert [output.text for output in first] == [output.text for output in second]
    assert "dim_V = 4\n" in "".join(output.text for output in first)


def test_quoted_calls_keep_their_names():
    assert shown("cmul(e1, e2): with(Cliplus): 'reversion(u)';") == ["reversion(u)"]


def test_an_export_can_be_named_with_its_package():
    assert_value("Clifford:-wedge(e2, e1), Clifford[reorder](e2we1)", "-e1we2, -e1we2")


@pytest.mark.parametrize("name", ["e5e6", "e5we", "e5we67", "e4we4", "e12", "e1ej"])
def test_a_misspelt_monomial_is_an_error_until_it_is_declared(name):
    assert f"spelling of {name}" in error_of(f"cliparse(e1+2*{name});")
    assert_value(f"_prolevel := true: cliparse({name})", "true")
    assert_value(f"specify_constants({name}): cliparse({name}), maxgrade({name})", "true, 0")


def test_ordinary_names_are_well_spelt():
    assert_value("cliparse(alpha*e2we1+y7*eiwej+theta+Pi*e[1])", "true")


def test_cliparse_refuses_a_commutative_product_but_not_a_tensor_product():
    assert "use &c or &w" in error_of("cliparse(e1*e2);")
    assert_value("cliparse(2*&t(e1, e2))", "true")


def test_constants_are_added_once():
    text = "specify_constants(a, b): specify_constants(a): "
    assert_value(text + "[constants][-3..-1], type(a, constant)", "[Pi, a, b], true")


def test_a_monomial_cannot_be_a_constant():
    assert "cannot be a scalar" in error_of("specify_constants(e1);")


def test_version_prints_ours():
    (output,) = Session().run("version();")
    assert f"cliffrepl {__version__}," in output.text
