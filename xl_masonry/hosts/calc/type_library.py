"""Compiling the extension's type library, which only developers do: it needs the LibreOffice SDK."""

import shutil
import subprocess
import tempfile
from pathlib import Path


def compile_interface(source: str) -> bytes:
    office = Path(shutil.which("soffice") or "soffice").resolve().parent
    compiler = office.parent / "sdk" / "bin" / "unoidl-write"
    with tempfile.TemporaryDirectory() as folder:
        interface, library = Path(folder, "functions.idl"), Path(folder, "functions.rdb")
        interface.write_text(source, encoding="ascii")
        subprocess.run(
            [compiler, office / "types.rdb", office / "types" / "offapi.rdb", interface, library], check=True
        )
        return library.read_bytes()
