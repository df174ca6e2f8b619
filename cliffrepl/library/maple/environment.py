"""The state of a session: packages, aliases, and starting afresh."""

from sympy import Expr, Symbol

from cliffrepl.errors import CliffreplError
from cliffrepl.library import catalog
from cliffrepl.library.maple import MAPLE
from cliffrepl.library.parameters import Int, Text
from cliffrepl.runtime.frames import Quit
from cliffrepl.runtime.interpreter import Interpreter
from cliffrepl.runtime.operands import Operand
from cliffrepl.runtime.packed import trees
from cliffrepl.runtime.values import NULL, Equation, Value


@MAPLE.procedure("restart", "restart", "x := 1: restart; x;\n#= x")
def restart(interpreter: Interpreter) -> None:
    """Forgets all variables, aliases and assumptions, and loads the first packages again."""
    catalog.start(interpreter)


@MAPLE.procedure("quit", "quit; quit(n)", "1;\n#= 1\nquit", also=("done", "stop"))
def quit_session(interpreter: Interpreter, status: Int = 0) -> None:
    """Ends the session, with the exit status n."""
    raise Quit(status)


@MAPLE.procedure("with", "with(P); with(P, name, ...)", "with(linalg, diag);\n#= [diag]")
def with_package(interpreter: Interpreter, name: Text, *chosen: Text) -> list[Expr]:
    """Binds the names that a package exports, or only some, and lists them."""
    package = catalog.packages().get(name)
    if package is None:
        raise CliffreplError("there is no package `%1`", name)
    exports = catalog.bindings(catalog.exports(package))
    for missing in (wanted for wanted in chosen if wanted not in exports):
        raise CliffreplError("%1 does not export `%2`", name, missing)
    interpreter.builtins.update({wanted: exports[wanted] for wanted in chosen} or exports)
    if package.setup:
        package.setup(interpreter)
    listed = chosen or {p.name for p in exports.values() if p.listed and "/" not in p.name}
    return [Symbol(text) for text in sorted(listed)]


@MAPLE.procedure(
    "alias", "alias(name = value, ...)", "alias(r = sqrt(2)): sqrt(8);\n#= 2*r", holds=True
)
def alias(interpreter: Interpreter, *definitions: Operand) -> Value:
    """Makes a name stand for a value, in later input and in output; `alias(n = n)` removes one.

    The result is the sequence of all the aliases in force.
    """
    aliases = dict(interpreter.aliases)
    for equation in trees(definition.unaliased() for definition in definitions):
        equations = (
            [equation]
            if isinstance(equation, Equation)
            else trees([interpreter.evaluate(equation)])
        )
        for each in equations:
            if not isinstance(each, Equation) or type(each.left) is not Symbol:
                raise CliffreplError("expected name = value, but received %1", each)
            name, value = each.left.name, each.right
            if value == each.left:
                aliases.pop(name, NULL)
            else:
                aliases[name] = value if value.is_Symbol else interpreter.evaluate(value)
    interpreter.aliases = aliases
    return tuple(map(Symbol, aliases))
