"""The global variables, each with the names that its value holds."""

from sympy import Symbol

from cliffrepl.runtime.packed import Packed
from cliffrepl.runtime.values import Call, Joined, LocalName, Quote, Value, keeps_name
from cliffrepl.scalars.atoms import Indexed

# The global names in a value. It holds None too if evaluation may change the value even while
# none of them is assigned.
Names = frozenset[str | None]

_NO_NAMES: Names = frozenset()


def free_names(value: Value) -> Names:
    if type(value) is not tuple and type(value) is not Packed and value.is_Number:
        return _NO_NAMES
    names: set[str | None] = set()
    seen: set[int] = set()
    pending = [value]
    while pending:
        item = pending.pop()
        kind = type(item)
        if kind is Symbol:
            names.add(item.name)
        elif kind is Indexed:
            pending += (item.base, *item.indices)
            if not item.base.is_Symbol:
                names.add(None)
        elif kind is tuple:
            pending += item
        elif kind is Packed:
            pending += item.leaves()
        elif id(item) not in seen:
            seen.add(id(item))
            pending += item.args
            if kind is Call or kind is Quote or kind is LocalName or isinstance(item, Joined):
                names.add(None)
    return frozenset(names)


class Variables:
    def __init__(self) -> None:
        # The names are None where the variable evaluates to its own name.
        self.bindings: dict[str, tuple[Value, Names | None]] = {}
        self._assigned = self.bindings.keys()

    def get(self, name: str) -> Value | None:
        binding = self.bindings.get(name)
        return None if binding is None else binding[0]

    def set(self, name: str, value: Value | None, names: Names | None = None) -> None:
        """None unassigns. Pass `names` if they are known; with none, the value is final."""
        if value is None:
            self.bindings.pop(name, None)
        elif keeps_name(value):
            self.bindings[name] = (value, None)
        else:
            self.bindings[name] = (value, free_names(value) if names is None else names)

    def affect(self, names: Names) -> bool:
        """Whether evaluation could change a value that holds these names."""
        return None in names or not self._assigned.isdisjoint(names)
