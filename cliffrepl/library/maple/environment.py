"""The state of a session: aliases, macros, and starting afresh."""

from collections.abc import Mapping, Sequence

from sympy import Symbol

from cliffrepl.errors import CliffreplError
from cliffrepl.library import catalog
from cliffrepl.library.maple import MAPLE
from cliffrepl.library.parameters import Int
from cliffrepl.runtime.frames import Quit
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.operands import Operand
from cliffrepl.runtime.packed import tree, trees
from cliffrepl.runtime.structure import ungrouped
from cliffrepl.runtime.values import Equation, LocalName, Value


@MAPLE.procedure("restart", "restart", "x := 1: restart; x;\n#= x")
def restart(interpreter: Interpreter) -> None:
    """Forgets all variables, aliases and assumptions, and loads the first packages again."""
    catalog.start(interpreter)


@MAPLE.procedure("quit", "quit; quit(n)", "1;\n#= 1\nquit", also=("done", "stop"))
def quit_session(interpreter: Interpreter, status: Int = 0) -> None:
    """Ends the session, with the exit status n."""
    raise Quit(status)


def _redefined(
    interpreter: Interpreter, meanings: Mapping[str, Value], definitions: Sequence[Operand]
) -> dict[str, Value]:
    """The meanings after these equations, where `n = n` removes one. They stay as typed."""
    result = dict(meanings)
    for written in trees(definition.unaliased() for definition in definitions):
        given = written if isinstance(written, Equation) else interpreter.evaluate(written)
        for equation in trees([given]):
            if not (isinstance(equation, Equation) and type(name := equation.left) is Symbol):
                raise CliffreplError("expected name = value, but received %1", equation)
            if equation.right == name:
                result.pop(name.name, None)
            else:
                result[name.name] = ungrouped(equation.right)
    return result


@MAPLE.procedure(
    "alias", "alias(name = value, ...)", "alias(r = sqrt(2)): sqrt(8);\n#= 2*r", holds=True
)
def alias(interpreter: Interpreter, *definitions: Operand) -> Value:
    """Makes a name stand for a value, in later input and in output; `alias(n = n)` removes one.

    The result is the sequence of all the aliases in force.
    """
    aliases = _redefined(interpreter, interpreter.aliases, definitions)
    for name, written in aliases.items():
        if written is not interpreter.aliases.get(name) and type(written) not in (
            Symbol,
            LocalName,
        ):
            aliases[name] = value = tree(interpreter.evaluate(written))
            if type(value) is tuple or value.is_Number:
                raise CliffreplError("%1 cannot be an alias for %2; use macro", name, value)
    interpreter.aliases = aliases
    return tuple(map(Symbol, aliases))


@MAPLE.procedure(
    "macro", "macro(name = value, ...)", "macro(r = sqrt(2)); r;\n#= sqrt(2)", holds=True
)
def macro(interpreter: Interpreter, *definitions: Operand) -> None:
    """As `alias`, but only for input."""
    interpreter.macros = _redefined(interpreter, interpreter.macros, definitions)
