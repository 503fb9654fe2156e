"""What Windows knows about Excel."""

import struct
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

_OFFICE_VERSIONS = ("16.0", "15.0", "14.0")
_PROCESSORS = {0x14C: 32, 0x8664: 64, 0xAA64: 64}


def registry_value(key: str, name: str) -> Any:
    """A value for this user, or else for the machine; None if there is none."""
    if sys.platform == "win32":
        import winreg

        for root in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
            with suppress(OSError), winreg.OpenKey(root, key) as opened:
                return winreg.QueryValueEx(opened, name)[0]
    return None


def excel_program() -> Path | None:
    path = registry_value(r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe", "")
    return Path(path.strip('"')) if path else None


def excel_setting(key: str, name: str) -> Any:
    """A setting under Excel's Security key. A policy overrides the user's own choice."""
    for version in _OFFICE_VERSIONS:
        for owner in (r"Software\Policies\Microsoft", r"Software\Microsoft"):
            if (value := registry_value(rf"{owner}\Office\{version}\{key}", name)) is not None:
                return value
    return None


def bitness(program: Path) -> int | None:
    """32 or 64, from the header of an .exe or .dll."""
    with suppress(OSError, struct.error), program.open("rb") as file:
        header = file.read(4096)
        (start,) = struct.unpack_from("<I", header, 0x3C)
        if header[start : start + 4] == b"PE\0\0":
            return _PROCESSORS.get(struct.unpack_from("<H", header, start + 4)[0])
    return None


def is_blocked(path: Path) -> bool:
    """Whether Windows has marked a file as downloaded, which stops its macros."""
    with suppress(OSError):
        mark = Path(f"{path}:Zone.Identifier").read_text(errors="replace")
        return "ZoneId=3" in mark or "ZoneId=4" in mark
    return False
