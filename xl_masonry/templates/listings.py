"""The results that commands and reports read, by their keys. Their words are in the workbook's language."""

from dataclasses import dataclass, fields
from typing import TypedDict


class AppraisalItems(TypedDict, total=False):
    """Of APPRAISAL_VERDICT."""

    verdict: str
    governing: str
    verdict_before: str
    entered: int
    passed: int
    failed: int
    not_counted: int
    undetermined: int
    index: float
    weighted: float | None
    items_failed: int
    items_open: int
    static_failed: int
    warnings: int
    intensity: float
    life: int
    findings: str
    code_verdict: str
    weighted_verdict: str | None
    static_index: float | None


@dataclass(frozen=True)
class Summary:
    """Those of its items that the first sheet and the commands show, in their order."""

    entered: int
    passed: int
    failed: int
    not_counted: int
    undetermined: int
    index: float
    weighted: float | None
    items_failed: int
    items_open: int
    static_failed: int
    verdict_before: str
    warnings: int


@dataclass(frozen=True)
class WeakWall:
    """A row of STRENGTHEN_FIRST."""

    id: str
    storey: int
    direction: str
    index: float | None
    gamma: float | None
    weighted: float | None
    verdict: str


@dataclass(frozen=True)
class ListedProblem:
    """A row of BUILDING_PROBLEMS."""

    severity: str
    table: str | None
    row: int | None
    column: str | None
    message: str


def keys_of(result: type[Summary | WeakWall | ListedProblem]) -> tuple[str, ...]:
    return tuple(field.name for field in fields(result))


class SafetyItems(TypedDict, total=False):
    """Of SAFETY_VERDICT. When it is refused there are only the grade, which is undetermined, and the reason."""

    grade: str
    reason: str
    bearing: str
    displacement: str
    integrity: str
    upper: str
    foundation: str
    items_open: int


class SchemeTotals(TypedDict):
    """Of SCHEME_SUMMARY."""

    verdict: str
    walls: int
    face: float
    mortar: float
    concrete: float
    mesh: float
    note: str
    steel: float
    footings: float
    columns: int
    cost: float
    least_cost: float
    details: str
    remedies: str
