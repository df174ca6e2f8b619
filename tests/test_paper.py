import re
from pathlib import Path

PAPER = Path(__file__).parents[1] / "scripts" / "paper"


def test_every_input_of_the_paper_is_there_once_and_in_order():
    text = "".join(path.read_text(encoding="utf-8") for path in sorted(PAPER.glob("*.mpl")))
    numbers = [int(number) for number in re.findall(r"^# \[(\d+)\]", text, re.MULTILINE)]
    assert numbers == list(range(1, 266))
