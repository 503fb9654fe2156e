"""An offline bundle for Windows: every wheel, the script that installs them, and the workbooks."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from xl_masonry.core.errors import refusal

# pip reads the markers of this machine, not of the one it downloads for, so what only Windows needs is named here.
_WINDOWS_ONLY = ("pywin32", "colorama")
_SCRIPTS = ("install.cmd", "install.py", "constraints.txt")


def _pip(*arguments: object) -> None:
    outcome = subprocess.run(
        [sys.executable, "-m", "pip", *map(str, arguments), "--quiet"], stderr=subprocess.PIPE, text=True
    )
    if outcome.returncode:
        raise refusal("pip 失败：{why}", "pip failed: {why}", why=(outcome.stderr.strip().splitlines() or [""])[-1])


def build_bundle(source: Path, target: Path, python_version: str, python_setup: Path | None) -> None:
    if not all((source / name).is_file() for name in _SCRIPTS):
        raise refusal(
            "{path} 不是 xl-masonry 的源码目录；请用 --source 指定",
            "{path} is not a checkout of xl-masonry; name one with --source",
            path=source,
        )
    if target.exists():
        raise refusal("{path} 已存在，未覆盖", "{path} already exists and was left as it is", path=target)
    try:
        with tempfile.TemporaryDirectory(dir=target.parent) as folder:
            bundle = Path(folder, "bundle")
            wheels = bundle / "wheels"
            _pip("wheel", "--no-deps", "--wheel-dir", wheels, source.resolve())
            platform = ("--platform", "win_amd64", "--python-version", python_version, "--only-binary", ":all:")
            pinned = ("--constraint", source / "constraints.txt")
            _pip("download", *platform, *pinned, "--dest", wheels, *wheels.glob("*.whl"), *_WINDOWS_ONLY)
            for name in _SCRIPTS:
                shutil.copy(source / name, bundle)
            if (source / "workbooks").is_dir():
                shutil.copytree(source / "workbooks", bundle / "workbooks")
            (wheels / "python-version.txt").write_text(python_version)
            if python_setup:
                shutil.copy(python_setup, bundle / "python-setup.exe")
            bundle.rename(target)
    except OSError as error:
        raise refusal("无法生成 {path}：{why}", "cannot build {path}: {why}", path=target, why=error) from None
