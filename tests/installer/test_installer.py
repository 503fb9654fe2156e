"""Installing for Windows, with folders and a registry of the test's own."""

import os
import re
import struct
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from support import ROOT

from xl_masonry.hosts.excel import add_in
from xl_masonry.installer import bundle, doctor, trials, windows
from xl_masonry.installer.installation import install, uninstall
from xl_masonry.installer.machine import Machine

SECURITY = r"Software\Microsoft\Office\16.0\Excel\Security"


def program(path, processor):
    path.write_bytes(b"MZ".ljust(0x3C, b"\0") + struct.pack("<I", 0x40) + b"PE\0\0" + struct.pack("<H", processor))
    return path


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """The tests under Wine make the real calls."""
    monkeypatch.setattr(trials, "dll_fault", lambda *_: None)
    monkeypatch.setattr(trials, "solver_fault", lambda *_: None)
    monkeypatch.setattr(windows, "write_link", lambda path, python, arguments: path.write_text(f"{python} {arguments}"))
    home = tmp_path / "张 三"
    (home / "Desktop").mkdir(parents=True)
    (home / "Desktop" / "mine.txt").touch()
    return Machine(
        "win32",
        Path(sys.executable),
        home / "Local/xl-masonry",
        home / "Desktop",
        home / "Roaming/XLSTART",
        tmp_path,
        None,
        False,
        home / "cache",
    )


@pytest.fixture
def registry(machine, tmp_path, monkeypatch):
    """A sound installation for a 32-bit Excel."""
    values = {
        (r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe", ""): str(
            program(tmp_path / "excel.exe", 0x14C)
        )
    }
    monkeypatch.setattr(windows, "registry_value", lambda key, name: values.get((key, name)))
    program(Path(machine.interpreter.dll(32)), 0x14C)
    assert all(finding.is_sound for finding in install(machine, "zh"))
    return values


def faults(machine):
    return " ".join(finding.detail.en for finding in doctor.examine(machine) if not finding.is_sound)


def test_uninstall_removes_exactly_what_install_made_and_both_run_twice(machine, tmp_path):
    before = set(tmp_path.rglob("*"))
    for _ in range(2):
        assert all(finding.is_sound for finding in install(machine, "zh"))
    assert machine.add_in.is_file()
    assert (machine.desktop / "xl-masonry.lnk").read_text() == f"{sys.executable} -I -m xl_masonry open --wait"
    for _ in range(2):
        assert all(finding.is_sound for finding in uninstall(machine))
    assert set(tmp_path.rglob("*")) == before


def test_other_peoples_files_survive(machine):
    (machine.desktop / "xl-masonry.lnk").write_text("mine")
    assert [finding.is_sound for finding in install(machine, "zh")] == [True, True, False, True]
    (machine.excel_startup / "PERSONAL.XLSB").touch()
    uninstall(machine)
    assert (
        (machine.desktop / "xl-masonry.lnk").read_text(),
        [path.name for path in machine.excel_startup.iterdir()],
    ) == (
        "mine",
        ["PERSONAL.XLSB"],
    )


def test_doctor_finds_nothing_wrong_with_a_sound_installation(machine, registry):
    assert faults(machine) == ""


def test_doctor_names_each_broken_link(machine, registry, monkeypatch, tmp_path):
    assert re.search("cannot run xl-masonry.*another Python", faults(replace(machine, python=tmp_path / "gone.exe")))
    program(Path(machine.interpreter.dll(32)), 0x8664)
    Path(f"{machine.add_in}:Zone.Identifier").write_text("[ZoneTransfer]\nZoneId=3")
    registry[SECURITY, "RequireAddinSig"] = 1
    monkeypatch.setattr(add_in, "VERSION", "9.9")
    assert re.search("does not match.*not 32-bit.*Unblock.*Trust Center", faults(machine))
    machine.add_in.unlink()
    assert "missing or damaged. To mend it, close the spreadsheet and run xl-masonry install" in faults(machine)


def test_doctor_heeds_a_cloud_policy_but_not_what_an_older_office_left(machine, registry):
    registry[SECURITY.replace("16.0", "14.0"), "RequireAddinSig"] = 1
    assert faults(machine) == ""
    registry[r"Software\Policies\Microsoft\Cloud\Office\16.0\Excel\Security", "RequireAddinSig"] = 1
    assert "Trust Center" in faults(machine)


def test_every_jump_in_the_batch_file_has_its_label():
    script = (ROOT / "install.cmd").read_bytes().decode("ascii")
    assert set(re.findall(r"(?:goto |call :)(\w+)", script)) == set(re.findall(r"(?m)^:(\w+)", script))
    assert "&&" not in script and "||" not in script
    assert "\n" not in script.replace("\r\n", "")


@pytest.mark.skipif(os.name == "nt", reason="a POSIX script")
def test_the_shell_script_fetches_a_python_when_there_is_none(tmp_path):
    """With stand-ins: every Python is too old, and uv logs its arguments."""
    tools, log = tmp_path / "tools", tmp_path / "log"
    tools.mkdir()
    scripts = dict.fromkeys(("python3", "python3.11", "python3.12", "python3.13", "python3.14"), "exit 1")
    scripts["uv"] = f'echo "$PIP_INDEX_URL $*" >> "{log}"'
    for name, body in scripts.items():
        (tools / name).write_text(f"#!/bin/sh\n{body}\n")
        (tools / name).chmod(0o755)
    environment = {"PATH": f"{tools}:/usr/bin:/bin", "HOME": str(tmp_path / "张 三"), "PIP_INDEX_URL": "mirror"}
    subprocess.run([ROOT / "install.sh", "--lang", "en"], env=environment, check=True, capture_output=True)
    assert re.search(r"mirror run .*--python 3.12 .*install.py --lang en", log.read_text())


def test_a_bundle_needs_a_checkout_and_a_new_folder(cli, tmp_path):
    assert "not a checkout" in cli("bundle", tmp_path / "out", "--source", tmp_path)[2]
    assert "already exists" in cli("bundle", tmp_path, "--source", ROOT)[2]


def test_a_bundle_holds_the_script_and_the_wheels_that_pip_fetches_for_windows(cli, tmp_path, monkeypatch):
    asked = []

    def pip(command, *arguments):
        asked.append(" ".join(map(str, arguments)))
        folder = arguments[arguments.index("--wheel-dir" if command == "wheel" else "--dest") + 1]
        folder.mkdir(parents=True, exist_ok=True)
        (folder / f"{command}.whl").touch()

    monkeypatch.setattr(bundle, "_pip", pip)
    assert cli("bundle", tmp_path / "离线 包", "--source", ROOT, "--python", "3.12")[0] == 0
    assert {path.name for path in tmp_path.rglob("*.*")} == {
        "install.cmd",
        "install.py",
        "constraints.txt",
        "wheel.whl",
        "download.whl",
        "python-version.txt",
        *(path.name for path in (ROOT / "workbooks").iterdir()),
    }
    assert re.search(r"--platform win_amd64 --python-version 3\.12 .*constraints\.txt .*wheel\.whl pywin32", asked[1])
