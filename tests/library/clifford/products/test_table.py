from tests.support.scripts import assert_value, error_of


def test_the_quaternions():
    assert_value(
        "B := diag(-1, -1): cmultable()",
        "matrix([[Id, e1, e2, e1we2], [e1, -Id, e1we2, -e2],"
        " [e2, -e1we2, -Id, e1], [e1we2, e2, -e1, -Id]])",
    )


def test_a_list_under_another_form():
    assert_value(
        "cmultable[K]([e1, e2])",
        "matrix([[K[1,1]*Id, K[1,2]*Id+e1we2], [K[2,1]*Id-e1we2, K[2,2]*Id]])",
    )


def test_an_unassigned_form_needs_a_dimension():
    assert "give a dimension" in error_of("cmultable();")
    assert "up to 9" in error_of("cmultable(60);")
    assert_value("cmultable(1)", "matrix([[Id, e1], [e1, B[1,1]*Id]])")
