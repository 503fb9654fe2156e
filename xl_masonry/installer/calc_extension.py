"""Adding and removing the Calc extension with LibreOffice's own unopkg."""

import subprocess
from pathlib import Path

from xl_masonry.core.errors import refusal
from xl_masonry.hosts.calc.extension import IDENTIFIER
from xl_masonry.installer.machine import Machine


def _unopkg(machine: Machine, *arguments: str) -> subprocess.CompletedProcess[str]:
    # For root, unopkg allows only an installation for all users.
    command = [str(machine.unopkg), *arguments, *(["--shared"] if machine.is_root else [])]
    return subprocess.run(command, capture_output=True, text=True, errors="replace", stdin=subprocess.DEVNULL)


def _change(machine: Machine, *arguments: str) -> None:
    if (outcome := _unopkg(machine, *arguments)).returncode:
        raise refusal(
            "LibreOffice 未接受这项更改；请关闭 LibreOffice 后重试（{why}）",
            "LibreOffice did not take the change; close it and try again ({why})",
            why=" ".join((outcome.stderr + outcome.stdout).split())[:200],
        )


def is_registered(machine: Machine) -> bool:
    return machine.unopkg is not None and IDENTIFIER in _unopkg(machine, "list").stdout.replace("\0", "")


def add(machine: Machine, extension: Path) -> None:
    _change(machine, "add", "--force", str(extension))


def remove(machine: Machine) -> None:
    if is_registered(machine):
        _change(machine, "remove", IDENTIFIER)
