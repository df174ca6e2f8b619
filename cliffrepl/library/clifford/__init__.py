"""The Clifford package."""

from sympy import Integer

from cliffrepl.library.registry import Package
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.monomials import MAX_DIMENSION
from cliffrepl.runtime.values import FALSE, TRUE


def _setup(interpreter: Interpreter) -> None:
    defaults = {"dim_V": Integer(MAX_DIMENSION), "_prolevel": FALSE, "_warnings_flag": TRUE}
    for name, value in defaults.items():
        interpreter.variables.set(name, value)


CLIFFORD = Package("Clifford", "The Clifford algebra of any bilinear form.", True, _setup)
