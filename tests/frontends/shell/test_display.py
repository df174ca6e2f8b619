import io

import pytest

from cliffrepl.frontends.shell.display import Display


class Screen(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def screen(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    monkeypatch.setattr("os.get_terminal_size", lambda descriptor: Size)
    stream = Screen()
    stream.fileno = lambda: 1
    return stream


class Size:
    columns, lines = 40, 24


def value(text):
    return {"kind": "value", "text": text, "typeset": True}


def test_a_pipe_gets_the_one_line_form_and_no_progress():
    pipe = io.StringIO()
    display = Display(pipe)
    display.show_progress("3 s")
    display.output(value("x^2+1"))
    assert pipe.getvalue() == "x^2+1\n"


def test_half_a_line_of_text_is_neither_overwritten_nor_joined_to_a_result(screen):
    display = Display(screen)
    display.output({"kind": "text", "text": "half"})
    display.show_progress("3 s")
    display.output(value("x^2"))
    assert screen.getvalue() == "half\nx²\n"


def test_a_tall_matrix_is_cut_between_its_rows(screen):
    display = Display(screen)
    display.output(value(f"matrix({[[row] for row in range(100)]})"))
    assert len(screen.getvalue().splitlines()) < Size.lines
    display.show_all(lambda: False)
    rows = [row for row in screen.getvalue().splitlines() if "cut short" not in row]
    assert [int(row[1:-1]) for row in rows] == list(range(100))


def test_the_caret_stays_on_the_screen_in_a_long_line(screen):
    line = "x+" * 100 + "$" + "+x" * 100
    Display(screen).output({"kind": "error", "text": "Error", "at": ["a.mpl", 7, 201, line]})
    _, place, shown, caret = screen.getvalue().splitlines()
    assert place == "  at a.mpl:7:201"
    assert shown[caret.index("^")] == "$"
    assert len(shown) < Size.columns
