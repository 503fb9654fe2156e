"""The kinds of masonry that the codes tell apart."""

from dataclasses import dataclass
from enum import StrEnum

from xl_masonry.core.fields import Choice, Option
from xl_masonry.core.text import Text


class Material(StrEnum):
    BRICK = "brick"
    PERFORATED = "perforated"
    CONCRETE_BRICK = "concrete_brick"
    AUTOCLAVED = "autoclaved"
    BLOCK = "block"

    @property
    def is_fired(self) -> bool:
        return self in (Material.BRICK, Material.PERFORATED)

    @property
    def row(self) -> str:
        """Its row in the strength tables, where the two fired bricks share one."""
        return "fired" if self.is_fired else self.value

    @property
    def family(self) -> str:
        """Its row in the tables that know only brick and block."""
        return "block" if self is Material.BLOCK else "brick"

    @property
    def label(self) -> Text:
        return MATERIALS.name_of(self)


MATERIALS = Choice(
    Option(Material.BRICK, Text("烧结普通砖", "brick"), ("砖", "普通砖", "黏土砖", "粘土砖", "实心砖", "烧结砖")),
    Option(Material.PERFORATED, Text("烧结多孔砖", "perforated"), ("多孔砖", "perforated brick")),
    Option(
        Material.CONCRETE_BRICK,
        Text("混凝土砖", "concrete_brick"),
        ("混凝土普通砖", "混凝土多孔砖", "concrete brick", "concrete-brick"),
    ),
    Option(Material.AUTOCLAVED, Text("蒸压砖", "autoclaved"), ("蒸压灰砂砖", "蒸压粉煤灰砖", "灰砂砖", "粉煤灰砖")),
    Option(Material.BLOCK, Text("混凝土砌块", "block"), ("砌块", "小砌块", "混凝土小砌块", "混凝土小型空心砌块")),
)


@dataclass(frozen=True)
class Masonry:
    """Unit and mortar strengths in MPa."""

    material: Material
    unit: float
    mortar: float
