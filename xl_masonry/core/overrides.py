"""The code values that an engineer has replaced. They hold for one call, since cells recalculate in no fixed order."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# Table, row, column and value.
Overrides = tuple[tuple[str, str, str, float], ...]

_current: ContextVar[Overrides] = ContextVar("overrides", default=())
current_overrides = _current.get


@contextmanager
def overridden(values: Overrides) -> Iterator[None]:
    token = _current.set(values)
    try:
        yield
    finally:
        _current.reset(token)
