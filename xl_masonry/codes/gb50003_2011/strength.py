"""Section 3.2: design strengths and moduli from the tables, for listed and for measured grades.

A combination that a table leaves empty is refused. An existing building is what it is, so with `as_built` it gets
the nearest safe value and a warning instead.
"""

from xl_masonry.codes.gb50003_2011 import GB50003, means
from xl_masonry.codes.gb50003_2011.tables import COMPRESSION, JOINT_STRENGTH, MODULUS_RATIO
from xl_masonry.codes.masonry import Masonry, Material
from xl_masonry.codes.table import CodeTable, Entry, interpolate
from xl_masonry.core.errors import InputError, refusal
from xl_masonry.core.text import Text, figure
from xl_masonry.core.working import Working

_DESIGN = GB50003.clause("4.1.5")
_BY_FORMULA = Text(
    "{what} {value} MPa 低于 GB 50003 表中的最低等级，强度按附录 B 公式推算",
    "{what} of {value} MPa is below the tables of GB 50003; the strength comes from the formula of appendix B",
)
_HELD = Text(
    "{what} {value} MPa 高于表列范围，按 {top} MPa 取值", "{what} of {value} MPa is beyond the table; {top} MPa is used"
)
_MORTAR = Text("砂浆强度", "mortar")
_UNIT = Text("块体强度", "unit strength")


def compression(w: Working, masonry: Masonry, as_built: bool = False) -> float:
    """f of 3.2.1, before any adjustment."""
    table = COMPRESSION[masonry.material.row]
    units = sorted(map(float, table.rows))
    unit = min(masonry.unit, units[-1])
    if masonry.unit > unit:
        w.warn(_HELD.format(what=_UNIT, value=figure(masonry.unit), top=figure(unit)))
    row = figure(max((listed for listed in units if listed <= unit), default=units[0]))
    mortar = _usable_mortar(w, table, row, masonry, as_built)
    weakest_mortar = table.places(row)[1]
    if 0 < mortar < weakest_mortar:
        _require_fired(table, masonry.material, mortar, as_built)
        w.warn(_BY_FORMULA.format(what=_MORTAR, value=figure(mortar)))
    elif unit < units[0]:
        w.warn(_BY_FORMULA.format(what=_UNIT, value=figure(unit)))
    else:
        grades = f"MU{figure(unit)}, M{figure(mortar)}"
        return table.state(
            w, "f", _between_rows(table, unit, mortar), masonry.material.label + Text(f"，{grades}", f", {grades}")
        )
    means.characteristic_compression(w, Masonry(masonry.material, unit, mortar))
    return _capped_design_value(w, "f", "fk", table, _between_rows(table, unit, max(mortar, weakest_mortar)))


def _between_rows(table: CodeTable, unit: float, mortar: float) -> Entry:
    rows = sorted(table.rows, key=float)
    return interpolate([float(row) for row in rows], [table.at(row, mortar) for row in rows], unit)


def _usable_mortar(w: Working, table: CodeTable, row: str, masonry: Masonry, as_built: bool) -> float:
    top = table.places(row)[-1]
    if masonry.mortar <= top:
        return masonry.mortar
    if not as_built and any(top < float(column) <= masonry.mortar for column in table.columns):
        raise refusal(
            "砂浆强度 mortar = {mortar}：{source} 中 MU{unit} 只列到 M{top}",
            "mortar = {mortar}: {source} lists MU{unit} only up to M{top}",
            mortar=figure(masonry.mortar),
            source=table.source.text,
            unit=row,
            top=figure(top),
        )
    w.warn(_HELD.format(what=_MORTAR, value=figure(masonry.mortar), top=figure(top)))
    return top


def _require_fired(table: CodeTable, material: Material, mortar: float, as_built: bool) -> None:
    if not (material.is_fired or as_built):
        raise _unlisted_mortar(table, material, mortar)


def _unlisted_mortar(table: CodeTable, material: Material, mortar: float) -> InputError:
    return refusal(
        "砂浆强度 mortar = {mortar}：{source} 中{material}的砂浆不低于 M5",
        "mortar = {mortar}: {source} gives {material} no value below M5",
        mortar=figure(mortar),
        source=table.source.text,
        material=material.label,
    )


def _capped_design_value(w: Working, symbol: str, characteristic: str, table: CodeTable, nearest: Entry) -> float:
    """The tables are rounded, so the formula is capped: weaker masonry must never come out stronger."""
    table.state(w, f"{symbol}_table", nearest, Text("最接近的表列值", "the nearest table value"))
    return w.let(f"{symbol} = min({characteristic} / 1.6, {symbol}_table)", "MPa", _DESIGN)


def joint_strength(w: Working, strength: str, material: Material, mortar: float, as_built: bool = False) -> float:
    """ "ft", "ftm_toothed", "ftm_bed" or "fv" of 3.2.2, before any adjustment."""
    table = JOINT_STRENGTH[strength]
    symbol = means.joint_symbol(strength)
    if mortar >= table.places(material.row)[0]:
        return table.interpolate(w, symbol, material.row, "M", mortar)
    _require_fired(table, material, mortar, as_built)
    w.warn(_BY_FORMULA.format(what=_MORTAR, value=figure(mortar)))
    means.characteristic_joint(w, strength, material, mortar)
    return _capped_design_value(w, symbol, f"{symbol}_k", table, table.at(material.row, mortar))


def modulus(w: Working, masonry: Masonry, as_built: bool = False) -> float:
    """E of 3.2.5, from the f that `w` already holds."""
    material, mortar = masonry.material, masonry.mortar
    row = material.row
    if mortar < MODULUS_RATIO.places(row)[0] and not material.is_fired:
        _require_fired(MODULUS_RATIO, material, mortar, as_built)
        row = min((row, "fired"), key=lambda name: MODULUS_RATIO.at(name, mortar).value)
    MODULUS_RATIO.interpolate(w, "kE", row, "M", mortar)
    return w.let("E = kE * f", "MPa", MODULUS_RATIO.source)
