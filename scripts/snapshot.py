"""Record the public interface in tests/compatibility, unless that would drop or change what is recorded there."""

import argparse
import inspect
import json
import sys
from pathlib import Path

from xl_masonry import cli, testing
from xl_masonry.core.fields import Choice
from xl_masonry.functions.catalogue import all_functions
from xl_masonry.worksheet.results import Listing, Table

FOLDER = Path(__file__).resolve().parent.parent / "tests" / "compatibility"
Interface = dict[str, list[str]]


def _accepted(field) -> list[str]:
    words = [f"{field.key}={option.name.en}" for option in field.kind.options] if isinstance(field.kind, Choice) else []
    return [field.key, f"{field.key}:{field.name.zh}", *words]


def interface() -> Interface:
    found: Interface = {}
    for name, function in all_functions().items():
        found[f"{name}: arguments in order"] = [
            field.key if field.required else f"[{field.key}]" for field in function.arguments
        ]
        for field in function.arguments:
            is_shared = field.key in ("walls", "storeys", "settings", "survey", "view", "code_values")
            inner = getattr(field.kind, "fields", [field] if isinstance(field.kind, Choice) else [])
            if inner:
                found[field.key if is_shared else f"{name}: {field.key}"] = [
                    word for each in inner for word in _accepted(each)
                ]
        if isinstance(function.shape, Table):
            parts = function.shape.items if isinstance(function.shape, Listing) else function.shape.columns
            found[f"{name}: results in order"] = [f"{part.key} {part.unit}".strip() for part in parts]
    commands = next(action for action in cli.parser()._actions if isinstance(action, argparse._SubParsersAction))
    for name, command in commands.choices.items():
        found[f"xl-masonry {name}"] = [
            flag for action in command._actions for flag in action.option_strings or [action.dest]
        ]
    for kind in (testing.Book, testing.Results):
        for name, method in inspect.getmembers(kind, inspect.isroutine):
            if callable(method) and not name.startswith("_"):
                parameters = inspect.signature(method).parameters.values()
                found[f"{kind.__name__}.{name}: arguments in order"] = [
                    p.name if p.default is p.empty else f"[{p.name}]" for p in parameters
                ]
    return found


def broken(released: Interface, current: Interface) -> list[str]:
    """What is in order may only grow at its end, and then only by optional arguments."""

    def holds(key: str, old: list[str], new: list[str]) -> bool:
        if not key.endswith("in order"):
            return set(old) <= set(new)
        return new[: len(old)] == old and (
            "arguments" not in key or all(word.startswith("[") for word in new[len(old) :])
        )

    return [key for key, old in released.items() if key not in current or not holds(key, old, current[key])]


if __name__ == "__main__":
    path = FOLDER / "interface.json"
    if path.exists() and (breaks := broken(json.loads(path.read_text(encoding="utf-8")), interface())):
        sys.exit(f"This would break: {', '.join(breaks)}")
    lines = (f"  {json.dumps(key)}: {json.dumps(words, ensure_ascii=False)}" for key, words in interface().items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8", newline="\n")
