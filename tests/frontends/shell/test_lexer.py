from hypothesis import given
from hypothesis import strategies as st
from pygments import token

from cliffrepl.frontends.shell.lexer import CliffreplLexer


def test_each_part_of_a_statement_has_its_type():
    found = {
        text: kind for kind, text in CliffreplLexer().get_tokens('if f(e1we2 &c x) then "a" #b')
    }
    assert found["if"] is token.Keyword
    assert found["f"] is token.Name.Function
    assert found["e1we2"] is token.Name.Constant
    assert found["&c"] is token.Operator.Word
    assert found["x"] is token.Name
    assert found['"a"'] is token.String
    assert found["#b"] is token.Comment


@given(st.text('ae1 \n"`(*)&.:?#\\'))
def test_the_tokens_cover_any_text(text):
    assert "".join(part for _, _, part in CliffreplLexer().get_tokens_unprocessed(text)) == text
