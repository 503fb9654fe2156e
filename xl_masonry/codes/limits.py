"""The limits on a building's size, which the codes tabulate alike for each appraisal class."""

from dataclasses import dataclass

from xl_masonry.codes.masonry import Material
from xl_masonry.codes.table import CodeTable


@dataclass(frozen=True)
class Limits:
    """In metres. The rows of `height` and `storeys` are a kind of unit and its least thickness, as in brick/240."""

    height: CodeTable
    storeys: CodeTable
    spacing: CodeTable
    aspect: CodeTable

    def row_for(self, material: Material, thickness: float) -> str | None:
        kind = material.value if material in (Material.PERFORATED, Material.BLOCK) else "brick"
        rows = (row for row in self.height.rows if row.startswith(kind) and int(row.partition("/")[2]) <= thickness)
        return next(rows, None)
