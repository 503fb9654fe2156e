"""Which formulas read which cells, found from their text, since most of them are never evaluated."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache

from xl_masonry.functions.catalogue import all_functions
from xl_masonry.hosts.headless.addresses import WHOLE_SHEET, Range
from xl_masonry.hosts.headless.engine.references import MOVING, part
from xl_masonry.hosts.headless.engine.scope import Fork, Scope, Source, shape
from xl_masonry.hosts.headless.engine.syntax import Application, Node, parse
from xl_masonry.hosts.headless.engine.values import Unsure
from xl_masonry.hosts.headless.grid import Grid
from xl_masonry.hosts.headless.places import Places
from xl_masonry.hosts.headless.reading import Formula
from xl_masonry.hosts.headless.workbook import Definition, Shift


def _word_or(marks: str) -> str:
    """A letter, a digit, one of the marks, or anything beyond ASCII. Written as a range, that compiles ten times slower."""
    others = (each for each in map(chr, range(128)) if not (each.isalnum() or each in marks))
    return f"[^{re.escape(''.join(others))}]"


_LETTER, _START = _word_or("_.\\?"), _word_or("_$'[!\\")
_SHEET = rf"(?:'(?:[^']|'')*'|(?:\[\d+\])?{_LETTER}*|(?!\$?[A-Z]{{1,3}}\$?\d+:){_LETTER}+:{_LETTER}+)!"
_AREA = r"\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+"
_BRACKETS = r"\[(?:'.|[^\[\]]|\[(?:'.|[^\[\]])*\])*\]"
# A text or an error, which is skipped; a function; a reference or a name; or a colon between two of those.
_TOKEN = re.compile(
    rf'"[^"]*"|#[A-Z/0]+[!?]?|(?={_START})(?:({_LETTER}+)\s*\('
    rf"|((?:{_SHEET})?(?:(?:{_AREA})(?!{_LETTER}|[(\[!])|(?![\d.]){_LETTER}++(?![(!])(?:{_BRACKETS})?|{_BRACKETS}(?!{_LETTER}*!)))"
    r"|\d[\d.]*(?:E[+-]?\d+)?)|(:)",
    re.IGNORECASE,
)
# These stretch their third argument to the size of their first.
_STRETCHING = ("SUMIF", "AVERAGEIF")
_REACHING = (*MOVING, *_STRETCHING)
# A range of up to so many cells is indexed by each of them.
_SMALL = 16
_LONG = 32


@dataclass(slots=True)
class Reads:
    """What a formula reads and calls, itself or through names."""

    ranges: list[Range] = field(default_factory=list)
    functions: frozenset[str] = frozenset()

    @property
    def calls_ours(self) -> bool:
        return bool(self.functions) and not all_functions().keys().isdisjoint(self.functions)


@lru_cache(maxsize=4096)
def _tokens(text: str) -> tuple[list[str], frozenset[str]]:
    """The references and names, and the functions without their prefixes."""
    references, functions = [], []
    for name, reference, colon in _TOKEN.findall(text):
        if reference:
            references.append(reference)
        elif name or colon:
            functions.append(name.upper().rpartition(".")[2] or colon)
    return references, frozenset(functions)


def _moving_parts(node: Node) -> Iterator[Application]:
    if isinstance(node, Application):
        if node.name in MOVING or (node.name in _STRETCHING and len(node.arguments) == 3):
            yield node
        for argument in node.arguments:
            yield from _moving_parts(argument)


class Dependencies:
    def __init__(self, stored: Source) -> None:
        self._stored = stored
        self._known: dict[Formula, Reads] = {}
        self.formulas = [formula for sheet in stored.book.sheets.values() for formula in sheet.formulas]
        copies: defaultdict[tuple[str, int, str, int, int], list[Formula]] = defaultdict(list)
        for formula in self.formulas:
            copies[
                formula.sheet, formula.area.left, formula.text, formula.area.top - formula.shift[0], formula.shift[1]
            ].append(formula)
        # A long run of copies down a column stands as one formula, until it turns out to be affected.
        self._runs: dict[Formula, list[Formula]] = {}
        for run in copies.values():
            self._runs |= {whole: run} if (whole := self._as_one(run)) else {formula: [formula] for formula in run}

    def reads(self, formula: Formula) -> Reads:
        if formula not in self._known:
            self._known[formula] = self._reads(formula, formula.text, formula.shift, ())
        return self._known[formula]

    def _as_one(self, run: list[Formula]) -> Formula | None:
        if len(run) < _LONG:
            return None
        first, last = self.reads(run[0]), self.reads(run[-1])
        if not first.functions.isdisjoint(_REACHING) or len(first.ranges) != len(last.ranges):
            return None
        ends = list(zip(first.ranges, last.ranges, strict=True))
        if any(one.area.top > other.area.top for one, other in ends):
            return None
        whole = Formula(run[0].sheet, run[0].area.joined(run[-1].area), run[0].text)
        self._known[whole] = Reads(
            [Range(one.sheet, one.area.joined(other.area)) for one, other in ends], first.functions
        )
        return whole

    def calling_ours(self) -> list[Formula]:
        return [formula for whole, run in self._runs.items() if self.reads(whole).calls_ours for formula in run]

    def _reads(self, formula: Formula, text: str, shift: Shift, within: tuple[str, ...]) -> Reads:
        references, functions = _tokens(text)
        reads, own = Reads([], functions), formula.place
        for reference in references:
            meaning = self._stored.book.meaning(reference, own, shift)
            if not isinstance(meaning, Definition):
                reads.ranges += meaning
            elif meaning.text not in within:
                as_array, from_a1 = replace(formula, is_array=True), (own.area.top - 1, own.area.left - 1)
                named = self._reads(as_array, meaning.text, from_a1, (*within, meaning.text))
                reads.ranges += named.ranges
                reads.functions |= named.functions
        if functions and not functions.isdisjoint(_REACHING):
            reads.ranges += self._reached(Scope(self._stored, formula, Fork(), shift, formula.is_array), text, reads)
        return reads

    def _reached(self, scope: Scope, text: str, reads: Reads) -> list[Range]:
        """Where OFFSET and the like lead with the stored values. If those change, the formula is evaluated anyway."""
        try:
            reached = []
            for node in _moving_parts(parse(text)):
                if node.name in _STRETCHING:
                    tested, values = scope.evaluate(node.arguments[0]), scope.evaluate(node.arguments[2])
                    reached.append(part(values, 0, 0, *shape(tested)))
                else:
                    reached.append(scope.for_arrays.evaluate(node))
            if not any(isinstance(each, list) for each in reached):
                return [each for each in reached if isinstance(each, Range)]
        except (Unsure, RecursionError, OverflowError):
            pass
        sheets = scope.source.book.sheets if "INDIRECT" in reads.functions else {each.sheet for each in reads.ranges}
        return [Range(sheet, WHOLE_SHEET) for sheet in sheets]

    def following(self, roots: list[Formula], edited: list[Range]) -> list[Formula]:
        """The roots, and every formula that reads one of them or an edited cell, directly or not. In sheet order."""
        starts = [*roots, *(Formula(sheet, area, "") for sheet, area in edited)]
        touched = self._spread(starts, self._runs)
        found = self._spread(starts, [formula for whole in touched for formula in self._runs.get(whole, ())])
        return [formula for formula in self.formulas if formula in found]

    def _spread(self, starts: list[Formula], among: Iterable[Formula]) -> set[Formula]:
        by_cell: defaultdict[str, Grid[list[Formula]]] = defaultdict(Grid)
        by_range: defaultdict[Range, list[Formula]] = defaultdict(list)
        found: set[Formula] = set()
        queue = list(starts)
        for formula in among:
            for place in self.reads(formula).ranges:
                top, left, bottom, right = area = place.area
                if top == bottom and left == right:
                    by_cell[place.sheet].column(left).setdefault(top, []).append(formula)
                elif area.size <= _SMALL:
                    for row, column in area.cells():
                        by_cell[place.sheet].column(column).setdefault(row, []).append(formula)
                else:
                    by_range[place].append(formula)
        while queue:
            fresh = Places()
            for formula in queue:
                if formula not in found:
                    found.add(formula)
                    fresh.add(formula)
                    queue += [each for _, _, readers in by_cell[formula.sheet].within(formula.area) for each in readers]
            queue = [each for place in list(by_range) if fresh.any_within(place) for each in by_range.pop(place)]
        return found
