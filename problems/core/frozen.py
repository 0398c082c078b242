"""Frozen dataclasses that are quick to define. Compiling each one's methods was a tenth of the launch."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

Value = TypeVar("Value")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(
    *, eq: bool = True, repr: bool = True, init: bool = True, kw_only: bool = False
) -> Callable[[type[Value]], type[Value]]:
    """As `dataclass(frozen=True)`, with one `__eq__`, `__hash__` and `__repr__` for all."""

    def made(cls: Any) -> Any:
        cls.__doc__ = cls.__doc__ or cls.__name__  # or one would be made up, slowly
        dataclass(cls, frozen=True, init=init, kw_only=kw_only, eq=False, repr=False)
        methods: dict[str, object] = {"__repr__": _described} if repr else {}
        if eq:
            key = attrgetter("__class__", *(each.name for each in fields(cls) if each.compare))
            methods["__hash__"] = lambda self: hash(key(self))
            methods["__eq__"] = lambda self, other: (
                key(self) == key(other) if type(other) is type(self) else NotImplemented
            )
        for name in methods.keys() - vars(cls).keys():
            setattr(cls, name, methods[name])
        return cls

    return made


def _described(value: Any) -> str:
    shown = (f"{each.name}={getattr(value, each.name)!r}" for each in fields(value) if each.repr)
    return f"{type(value).__qualname__}({', '.join(shown)})"
