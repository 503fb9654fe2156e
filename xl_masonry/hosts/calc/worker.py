"""The process that answers Calc's calls: pickles in on standard input, pickles out on standard output."""

import os
import pickle
import struct
import sys
from typing import Any

from xl_masonry.core.cells import VALUE_ERROR, CellError
from xl_masonry.hosts.calls import call_function

# Calc stores an error as a NaN that carries the error's number.
_ERRORS = {
    code: struct.unpack("<d", struct.pack("<Q", 0x7FF8 << 48 | number))[0]
    for code, number in (("#VALUE!", 519), ("#N/A", 32767))
}


def _from_calc(value: Any) -> Any:
    """Inside a range a blank is "" and an error is None."""
    if not isinstance(value, tuple):
        return value
    return [[VALUE_ERROR if cell is None else None if cell == "" else cell for cell in row] for row in value]


def _to_calc(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(tuple(row) if CellError not in map(type, row) else tuple(map(_to_calc, row)) for row in value)
    return _ERRORS[value.code] if isinstance(value, CellError) else value


def answer(name: str, arguments: tuple[Any, ...], folder: str | None = None) -> Any:
    return _to_calc(call_function(name, [_from_calc(argument) for argument in arguments], folder).value)


def serve() -> None:
    # Whatever a library prints must not end up among the answers.
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    while True:
        try:
            request = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        answers.write(pickle.dumps(answer(*request), 4))
        answers.flush()


if __name__ == "__main__":
    serve()
