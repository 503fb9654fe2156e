"""A progress bar on standard error, for work that turns out to be long."""

import sys
from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")

SECONDS_UNSEEN = 2.0


def with_progress(items: Iterable[T], total: int, label: str, delay: float | None = None) -> Iterable[T]:
    from tqdm import tqdm

    if sys.stderr is None:
        return items
    is_console = sys.stderr.isatty()
    return tqdm(
        items,
        label,
        total,
        delay=SECONDS_UNSEEN if delay is None else delay,
        mininterval=0.2 if is_console else 2,
        leave=not is_console,
        bar_format="{l_bar}{bar}| {elapsed}<{remaining}",
    )
