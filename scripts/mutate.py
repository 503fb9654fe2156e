"""Change the rules one place at a time, and list the changes that no quick test notices. It needs `os.fork`.

A seeded sample of changes is compiled into the package in memory, each behind a switch. One pass finds the tests that
reach each switch. A forked process then throws one switch and runs those tests, quickest first, until one fails.
"""

import argparse
import ast
import copy
import gc
import json
import os
import pickle
import random
import re
import signal
import sys
import time
from collections import Counter, OrderedDict, defaultdict
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from importlib import import_module
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import FunctionType

import hypothesis
import pytest
from _pytest.runner import runtestprotocol

ROOT = Path(__file__).resolve().parent.parent
STORE = ROOT / ".pytest_cache" / "mutants"
PACKAGES = ("codes", "building", "appraisal")
TESTS = ("tests/appraisal", "tests/building", "tests/functions")
PYTEST = ("-qq", "--no-summary", "-p", "no:cacheprovider", "--assert=plain")
NOT_QUICK = re.compile("workbook|report|opensees")
# In seconds: a test that is slower is left out, and one that a change makes this slow has hung.
SLOW, HUNG = 3, 15

SWAPS = {
    ast.Lt: ast.Gt, ast.Gt: ast.Lt, ast.LtE: ast.GtE, ast.GtE: ast.LtE, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq,
    ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult, ast.And: ast.Or, ast.Or: ast.And,
}  # fmt: skip
OPPOSITES = {"min": "max", "max": "min", "any": "all", "all": "any", "+": "-", "-": "+", "*": "/", "/": "*"}
FORMULA_PARTS = re.compile(r"(?<= )[-+*/](?= )|\b(?:min|max)\b|(?<![\w.])\d+(?:\.\d+)?(?![\w.])")
# Messages, help, the ranges of fields and the sizes of caches.
WORDING = {"Text", "same", "refusal", "figure", "listing", "Field", "Number", "Option", "lru_cache"}
TOLERANCE = 1e-3


@dataclass
class Mutant:
    path: Path
    node: ast.expr
    changed: ast.expr
    # What the change helps to define, if it lies outside every function.
    names: frozenset[str]

    def __str__(self):
        old, new = ast.unparse(self.node), ast.unparse(self.changed)
        return f"{self.path.relative_to(ROOT)}:{self.node.lineno}:{self.node.col_offset}  {old}  →  {new}"


def altered(node, **fields):
    twin = copy.copy(node)
    vars(twin).update(fields)
    return twin


def name_of(node):
    return getattr(node, "id", None) or getattr(node, "attr", None)


def other_number(number):
    return number + 1 if isinstance(number, int) and number < 10 else type(number)(round(number * 1.2, 6) or 1)


def changes(node, parent):
    match node:
        case ast.Compare(ops=ops):
            for at, op in enumerate(ops):
                if type(op) in SWAPS:
                    yield altered(node, ops=[*ops[:at], SWAPS[type(op)](), *ops[at + 1 :]])
        case ast.BinOp(op=op) | ast.BoolOp(op=op) if type(op) in SWAPS:
            yield altered(node, op=SWAPS[type(op)]())
        case ast.Call(func=ast.Name(id=name)) if name in OPPOSITES:
            yield altered(node, func=ast.Name(OPPOSITES[name], ast.Load()))
        case ast.Constant(value=value) if type(value) in (int, float) and not 0 < value < TOLERANCE:
            yield ast.Constant(other_number(value))
        case ast.Constant(value=str(text)) if (
            isinstance(parent, ast.Call) and name_of(parent.func) == "let" and node is parent.args[0]
        ):
            for part in FORMULA_PARTS.finditer(text):
                new = OPPOSITES.get(part[0]) or other_number(ast.literal_eval(part[0]))
                yield ast.Constant(f"{text[: part.start()]}{new}{text[part.end() :]}")
    if isinstance(parent, ast.If | ast.IfExp) and node is parent.test:
        yield ast.UnaryOp(ast.Not(), node)


def mutants_in(path, parent, names=frozenset(), in_function=False):
    in_function = in_function or isinstance(parent, ast.FunctionDef)
    if not in_function and isinstance(parent, ast.Assign | ast.AnnAssign):
        targets = parent.targets if isinstance(parent, ast.Assign) else [parent.target]
        names = frozenset(filter(None, (name_of(part) for target in targets for part in ast.walk(target))))
    annotations = (getattr(parent, "annotation", None), getattr(parent, "returns", None))
    for node in ast.iter_child_nodes(parent):
        is_wording = isinstance(node, ast.Call) and name_of(node.func) in WORDING
        if is_wording or node in annotations or isinstance(node, ast.JoinedStr | ast.Assert | ast.pattern):
            continue
        if name_of(getattr(parent, "test", None)) != "TYPE_CHECKING":
            yield from (Mutant(path, node, changed, names) for changed in changes(node, parent))
        yield from mutants_in(path, node, names, in_function)


def sample(possible, seed, count):
    """Each change draws its own lot from its text, so an edit elsewhere leaves it in the sample."""
    alike, lots = Counter(), []
    for mutant in possible:
        text = f"{mutant.path.relative_to(ROOT).as_posix()} {ast.unparse(mutant.node)} {ast.unparse(mutant.changed)}"
        alike[text] += 1
        lots.append((random.Random(f"{seed} {text} {alike[text]}").random(), mutant))
    return [mutant for _, mutant in sorted(lots, key=lambda lot: lot[0])[:count]]


class Switches(ast.NodeTransformer):
    """Rewrites an expression as `changed if _thrown(n) else original`, and notes which switches are passed."""

    def __init__(self, trees, mutants):
        self.thrown, self.passed = None, set()
        self.at_node, self.at_name = defaultdict(list), defaultdict(list)
        for number, mutant in enumerate(mutants):
            self.at_node[mutant.node].append((number, copy.deepcopy(mutant.changed)))
            for name in mutant.names:
                self.at_name[name].append(number)
        self.code = {
            str(path): compile(ast.fix_missing_locations(self.visit(tree)), path, "exec")
            for path, tree in trees.items()
        }

    def visit(self, node):
        choices = self.at_node.get(node, [])
        if isinstance(node, ast.Name | ast.Attribute) and isinstance(node.ctx, ast.Load):
            # A test reaches a changed constant where it reads it.
            choices = choices + [(number, copy.deepcopy(node)) for number in self.at_name.get(name_of(node), ())]
        node = self.generic_visit(node)
        for number, changed in choices:
            node = ast.IfExp(ast.Call(ast.Name("_thrown", ast.Load()), [ast.Constant(number)], []), changed, node)
        return node

    def is_thrown(self, number):
        self.passed.add(number)
        return number == self.thrown

    def install(self):
        plain = SourceFileLoader.exec_module

        def exec_module(loader, module):
            if loader.path not in self.code:
                return plain(loader, module)
            module._thrown = self.is_thrown
            return exec(self.code[loader.path], vars(module))

        SourceFileLoader.exec_module = exec_module


def caches():
    """The package's caches, which would hide from a test the code that filled them."""
    for each in gc.get_objects():
        if type(each) is type(lru_cache(len)) and each.__module__.startswith("xl_masonry"):
            yield each.cache_clear
        elif type(each) is FunctionType and each.__code__.co_name == "remembered":
            held = (cell.cell_contents for cell in each.__closure__)
            yield from (results.clear for results in held if isinstance(results, OrderedDict))


def forked(work, *arguments):
    """What `work` returns in a process of its own, or None if that dies."""
    reading, writing = os.pipe()
    if not (child := os.fork()):
        try:
            os.write(writing, pickle.dumps(work(*arguments)))
        finally:
            os._exit(0)
    os.close(writing)
    with os.fdopen(reading, "rb") as pipe:
        answer = pipe.read()
    os.waitpid(child, 0)
    return pickle.loads(answer) if answer else None


class Collected:
    """A pytest plugin that hands the collected tests, by name, to `work`, unless one failed to import."""

    def __init__(self, paths, work):
        self.work, self.result = work, None
        pytest.main([*PYTEST, *paths], plugins=[self])

    def pytest_collection(self):
        hypothesis.settings.register_profile("unshrunk", hypothesis.settings(), phases=["explicit", "generate"])
        hypothesis.settings.load_profile("unshrunk")

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, item, call):
        # Formatting a traceback takes longer than most tests.
        return pytest.TestReport(
            item.nodeid, item.location, {}, "failed" if call.excinfo else "passed", None, call.when
        )

    def pytest_runtestloop(self, session):
        if not session.testsfailed:
            self.result = self.work({item.nodeid: item for item in session.items})
        return True


def passes(test, seconds):
    signal.alarm(seconds)
    reports = runtestprotocol(test, log=False)
    signal.alarm(0)
    return all(report.passed for report in reports)


class Trial:
    def __init__(self, switches, cap):
        self.switches, self.cap = switches, cap
        self.clearers = list(caches())

    def forget(self):
        for clear in self.clearers:
            clear()
        for path in STORE.glob("*/*.npy"):
            path.unlink()

    def learn(self, tests):
        """The quick tests that pass, quickest first, with the switches that each passes; and the modules they load."""
        signal.signal(signal.SIGALRM, lambda *_: pytest.skip("slow"))
        found = []
        for name, test in tests.items():
            if NOT_QUICK.search(name) or {"cli", "libreoffice"} & set(test.fixturenames):
                continue
            self.forget()
            self.switches.passed = set()
            start = time.process_time()
            if passes(test, SLOW):
                found.append((time.process_time() - start, name, self.switches.passed))
        return {name: passed for _, name, passed in sorted(found)}, list(sys.modules)

    def outcome(self, tests, names):
        end = time.process_time() + self.cap
        for done, name in enumerate(names):
            if time.process_time() > end:
                return f"survived {done} of {len(names)} tests"
            if name in tests and not passes(tests[name], HUNG):
                return "caught"
        return f"survived all {len(names)} tests"

    def attempt(self, number, tests, names, is_imported):
        self.switches.thrown = number
        self.forget()
        if not is_imported:
            return self.outcome(tests, names)
        for name, module in list(sys.modules.items()):
            is_test = str(getattr(module, "__file__", "")).startswith(str(ROOT / "tests"))
            if is_test or name.partition(".")[0] in ("xl_masonry", "tests"):
                del sys.modules[name]
        sys.stdout = Path(os.devnull).open("w")  # noqa: SIM115 - the process ends with the trial
        files = sorted({name.partition("::")[0] for name in names})
        return Collected(files, lambda fresh: self.outcome(fresh, names)).result


def survivors_of(labels, switches, tests, cap, say):
    for path in map(Path, switches.code):
        import_module(".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"))
    imported = set(switches.passed)
    trial = Trial(switches, cap)
    reach, modules = forked(trial.learn, tests)
    for module in modules:
        with suppress(Exception):
            import_module(module)
    gc.freeze()
    say(f"{len(reach)} of {len(tests)} tests are quick and pass")
    for number, label in enumerate(labels):
        names = [name for name, passed in reach.items() if number in passed]
        if number in imported:
            names = names or list(reach)
        # A change that stops the import, hangs a test or ends the process is caught.
        outcome = forked(trial.attempt, number, tests, names, number in imported) or "caught"
        if outcome != "caught":
            say(f"{number + 1}/{len(labels)} {outcome}: {label}")
            yield label


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tests", nargs="*", default=TESTS)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--cap", type=float, default=8, help="seconds of tests for one change")
    parser.add_argument("--survivors", action="store_true", help="only those left by the last run of this sample")
    options = parser.parse_args()
    os.chdir(ROOT)
    sys.path.insert(0, str(ROOT))
    os.environ |= {"OPENBLAS_NUM_THREADS": "1", "XL_MASONRY_THREADS": "1", "XL_MASONRY_CACHE": str(STORE)}

    paths = sorted(path for package in PACKAGES for path in (ROOT / "xl_masonry" / package).rglob("*.py"))
    trees = {path: ast.parse(path.read_bytes()) for path in paths}
    possible = [mutant for path, tree in trees.items() for mutant in mutants_in(path, tree)]
    mutants = sample(possible, options.seed, options.count)
    record = STORE / f"survivors-{options.seed}-{options.count}.json"
    if options.survivors:
        left = json.loads(record.read_text())
        mutants = [mutant for mutant in mutants if str(mutant) in left]
        if len(mutants) != len(left):
            parser.error("the source has changed since the last run")
    labels = list(map(str, mutants))
    switches = Switches(trees, mutants)
    switches.install()

    # pytest captures the standard output.
    with os.fdopen(os.dup(1), "w", buffering=1) as out:

        def run(tests):
            return list(survivors_of(labels, switches, tests, options.cap, lambda line: print(line, file=out)))

        left = Collected(options.tests, run).result
    if left is None:
        sys.exit("The tests did not run.")
    STORE.mkdir(parents=True, exist_ok=True)
    record.write_text(json.dumps(left))
    print(f"{options.count - len(left)} of {options.count} caught, sampled from {len(possible)} possible changes")


if __name__ == "__main__":
    main()
