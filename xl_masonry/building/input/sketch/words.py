"""What one cell of a sketch says. The results are cells of the walls table, by their columns."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from xl_masonry.building.input.model import RowKind
from xl_masonry.building.input.tables import SPANS, WALLS
from xl_masonry.core.cells import fold, shown, tidy
from xl_masonry.core.errors import InputError, refusal
from xl_masonry.core.text import Text, figure

Columns = dict[str, Any]

_SIZE = r"(\d+[x×*]\d+)"
_THICKNESS = re.compile(r"(?:墙厚?)?([\d.]+(?:mm|m)?)(?:厚?墙?)")
_BEAM = re.compile(rf"(?:l|梁|beam){_SIZE}")
_PAD = re.compile(r"(?:梁垫|垫块|垫|pad)(\d.*)|((?:圈梁|垫梁|ring-?beam).*)")
_PARAPET = re.compile(rf"(?:女儿墙|栏板|parapet){_SIZE}")
_PILASTER = re.compile(rf"(?:壁柱|p|pilaster){_SIZE}(@.+)?")
_BRICK_COLUMN = re.compile(rf"(?:砖柱|z|brickcolumn){_SIZE}")
_TIE_COLUMN = re.compile(r"(?:gz\d?|构造柱)(@.+)?")
_LOADS = re.compile(r"([\d.]+)\+([\d.]+)(.*)")
# A blank after one of these words, or beside one of these signs, parts nothing.
_JOINING = re.compile(
    r"\s*([×*@+])\s*|(?<=\d)\s*(x)\s*(?=\d)|(?<=\d)\s+(?=mm?\b)|(?<=\bring)\s+|(?<=brick)\s+"
    r"|(\b(?:l|p|z|beam|pad|jacket|overlay|parapet|pilaster|column)|[梁垫块柱面板]|女儿墙|板墙|面层)\s+(?=\d+\s*[x×*]|\d\d\b)",
    re.IGNORECASE,
)
_SELF_BEARING = ("自承重", "自承重墙", "非承重", "非承重墙", "self-bearing", "non-bearing")
_PARTITION = ("隔墙", "partition")
_VOID = ("空", "洞", "洞口", "天井", "void", "well")

_ON_AN_AXIS = Text(
    "两个交点之间填墙或梁，如“240”“370 C1518”“240 M0921@300 自承重”“L250x500”",
    'between two crossings goes a wall or a beam, such as "240", "370 C1518", "240 M0921@300 self-bearing" or "L250x500"',
)
_AT_A_CROSSING = Text(
    "轴线交点处填“GZ”“壁柱370x490”或“砖柱490x490”",
    'at a crossing goes "GZ", a pilaster "P370x490" or a brick column "Z490x490"',
)
_IN_A_ROOM = Text(
    "房间内填“恒载+活载”和板跨方向，如“7+3.5 y”；没有楼板填“空”",
    'in a room go the dead+live loads and a span, such as "7+3.5 y", or "void"',
)


@dataclass
class OnAxis:
    wall: Columns = field(default_factory=dict)
    beam: Columns = field(default_factory=dict)
    parapet: Columns = field(default_factory=dict)


@dataclass
class AtCrossing:
    has_tie_column: bool = False
    pilaster: str | None = None
    brick_column: str | None = None


def _words(value: Any) -> list[str]:
    text = figure(value, 10) if isinstance(value, float) else tidy(str(value))
    return [
        word for word in re.split(r"[\s;,、]+", _JOINING.sub(lambda found: "".join(found.groups("")), text)) if word
    ]


def _unreadable(word: Any, example: Text) -> InputError:
    return refusal("无法识别 {word}；{example}", "{word} cannot be read; {example}", word=shown(word), example=example)


def _column_for(word: str) -> str | None:
    """M10 is a mortar and M1021 a door, so the order matters."""
    for key in ("openings", "overlay", "unit", "mortar", "material", "access"):
        is_spelled_as_one = {"unit": "mu", "mortar": "m"}.get(key, "")
        with suppress(InputError):
            if fold(word).startswith(is_spelled_as_one) and WALLS[key].read(word):
                return key
    return None


def _meaning(word: str, is_first: bool) -> tuple[str, str, Any]:
    """The member that a word describes, the column, and the cell there."""
    folded = fold(word)
    if is_first and (found := _THICKNESS.fullmatch(folded)):
        return "wall", "thickness", WALLS["thickness"].read(found[1])
    for pattern, member, key in ((_BEAM, "beam", "section"), (_PAD, "beam", "pad"), (_PARAPET, "parapet", "section")):
        if found := pattern.fullmatch(folded):
            return member, key, "".join(found.groups(""))
    for pattern, key in ((_PILASTER, "pilasters"), (_TIE_COLUMN, "tie_columns")):
        if "@" in folded and (found := pattern.fullmatch(folded)):
            return "wall", key, "".join(found.groups())
    if folded in _SELF_BEARING:
        return "wall", "bearing", Text("否", "no")
    if folded in _PARTITION:
        return "wall", "kind", RowKind.PARTITION
    if not _THICKNESS.fullmatch(folded) and (column := _column_for(word)):
        return "wall", column, word
    raise _unreadable(word, _ON_AN_AXIS)


def on_axis(value: Any) -> OnAxis:
    said = OnAxis()
    # 240C1518 and 120隔墙 need no blank.
    words = [part for word in _words(value) for part in re.split(r"(?<=^\d{3})(?=[CMcm]\d{4}|隔墙|[自非]承重)", word)]
    for word in words:
        member, key, cell = _meaning(word, "thickness" not in said.wall)
        columns: Columns = getattr(said, member)
        if key in columns and key not in ("openings", "pilasters", "tie_columns"):
            raise _unreadable(word, _ON_AN_AXIS)
        columns[key] = f"{columns[key]}; {cell}" if key in columns else cell
    if (said.wall and "thickness" not in said.wall) or (said.beam and "section" not in said.beam):
        raise refusal(
            "{text} 缺少墙厚或梁的截面；{example}",
            "{text} lacks the wall's thickness or the beam's section; {example}",
            text=shown(value),
            example=_ON_AN_AXIS,
        )
    return said


def at_crossing(value: Any) -> AtCrossing:
    said = AtCrossing()
    for word in _words(value):
        is_free = not (said.pilaster or said.brick_column or "@" in word)
        if "@" not in word and _TIE_COLUMN.fullmatch(fold(word)):
            said.has_tie_column = True
        elif is_free and (found := _PILASTER.fullmatch(fold(word))):
            said.pilaster = found[1]
        elif is_free and (found := _BRICK_COLUMN.fullmatch(fold(word))):
            said.brick_column = found[1]
        else:
            raise _unreadable(word, _AT_A_CROSSING)
    return said


def in_room(value: Any) -> Columns:
    text = fold(str(value))
    if text in _VOID:
        return {"dead": 0.0, "live": 0.0}
    # Without its blanks, 7+3.5 2 would read as 7+3.52.
    loads = _LOADS.fullmatch(" ".join(_words(value)))
    said: Columns = {"dead": WALLS["dead"].read(loads[1]), "live": WALLS["live"].read(loads[2])} if loads else {}
    if span := (loads[3].strip() if loads else text):
        try:
            said["span"] = SPANS.name_of(WALLS["span"].read(span))
        except InputError:
            raise _unreadable(value, _IN_A_ROOM) from None
    return said
