"""xl-masonry install, uninstall, doctor and bundle"""

from argparse import Namespace
from collections.abc import Iterable

from xl_masonry.commands import COMPUTED, REFUSED
from xl_masonry.core.text import LANGUAGES, Language, Text
from xl_masonry.installer.bundle import build_bundle
from xl_masonry.installer.doctor import examine
from xl_masonry.installer.installation import Finding, install, uninstall
from xl_masonry.installer.machine import this_machine


def _report(findings: Iterable[Finding], language: Language | None) -> int:
    status = COMPUTED
    for finding in findings:
        line = finding.subject + Text("：", ": ") + finding.detail
        first, *others = dict.fromkeys(line[each] for each in ([language] if language else LANGUAGES))
        print(f"[{'OK' if finding.is_sound else '!!'}] {first}", *others, sep="\n     ", flush=True)
        status = status if finding.is_sound else REFUSED
    return status


def run(arguments: Namespace) -> int:
    if arguments.command == "bundle":
        build_bundle(arguments.source, arguments.folder, arguments.python, arguments.python_setup)
        print(arguments.folder)
        return COMPUTED
    machine = this_machine()
    if arguments.command == "install":
        return _report(install(machine, arguments.lang or "zh"), arguments.lang)
    return _report((uninstall if arguments.command == "uninstall" else examine)(machine), arguments.lang)
