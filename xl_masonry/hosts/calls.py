"""One call from a cell, the same in every host: cell values in, cell values or a real error out."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from xl_masonry.core.cells import VALUE_ERROR
from xl_masonry.core.errors import InputError
from xl_masonry.core.text import Text
from xl_masonry.functions.registry import find_function


@dataclass(frozen=True)
class Call:
    """`value` is one cell or rows of cells. If the call was refused it is an error, and `reason` says why."""

    name: str
    arguments: Sequence[Any]
    value: Any
    reason: Text | None = None
    warnings: Sequence[Text] = ()


def call_function(name: str, arguments: Sequence[Any]) -> Call:
    try:
        evaluation = find_function(name).evaluate(*arguments)
    except InputError as error:
        return Call(name, arguments, VALUE_ERROR, error.reason)
    except Exception as error:
        # A fault of ours must also end as a cell error: a host would turn the exception into text, which passes tests.
        logging.getLogger(__name__).exception("%s failed", name)
        reason = Text("程序内部错误：{error}", "internal error: {error}").format(error=repr(error))
        return Call(name, arguments, VALUE_ERROR, reason)
    value = evaluation.value
    if isinstance(value, list):
        # Hosts show an empty element of an array as 0.
        value = [["" if cell is None else cell for cell in row] for row in value]
    return Call(name, arguments, value, warnings=evaluation.working.warnings)
