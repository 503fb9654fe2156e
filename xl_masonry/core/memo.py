"""A cache for heavy results, keyed on the content of their inputs."""

import hashlib
import pickle
from collections import OrderedDict
from collections.abc import Callable
from functools import lru_cache, wraps
from io import BytesIO
from typing import Any, ParamSpec, TypeVar

from xl_masonry.core.overrides import Overrides, current_overrides

P = ParamSpec("P")
R = TypeVar("R")

_KEPT = 4


def fingerprint(value: object) -> str:
    """Equal for equal content within one program. Unlike a hash it tells TRUE from 1."""
    buffer = BytesIO()
    pickler = pickle.Pickler(buffer)
    # Without this the bytes depend on which equal strings happen to be one object.
    pickler.fast = True
    pickler.dump(value)
    return hashlib.sha256(buffer.getbuffer()).hexdigest()


def memoised(function: Callable[P, R]) -> Callable[P, R]:
    """Keep the last few results, so that the cells of one recalculation share one analysis. Treat them as read-only."""
    results: OrderedDict[str, R] = OrderedDict()

    @wraps(function)
    def remembered(*args: P.args, **kwargs: P.kwargs) -> R:
        key = fingerprint((args, kwargs, current_overrides()))
        result = results.pop(key) if key in results else function(*args, **kwargs)
        results[key] = result
        while len(results) > _KEPT:
            results.popitem(last=False)
        return result

    return remembered


def cached_by_code_values(function: Callable[P, R]) -> Callable[P, R]:
    """`lru_cache` for a light function that reads a code table, whose values the engineer may have overridden."""

    @lru_cache(maxsize=1024)
    def keyed(overrides: Overrides, *args: Any, **kwargs: Any) -> R:
        return function(*args, **kwargs)

    @wraps(function)
    def remembered(*args: P.args, **kwargs: P.kwargs) -> R:
        return keyed(current_overrides(), *args, **kwargs)  # type: ignore[arg-type]

    return remembered
