"""4.1.5: the importance factor and the static load combinations."""

from xl_masonry.codes.gb50003_2011 import GB50003
from xl_masonry.codes.table import CodeTable
from xl_masonry.core.text import Text
from xl_masonry.core.working import Working

_IMPORTANCE = CodeTable(
    GB50003.clause("4.1.5"),
    """
        1    2    3
    γ0  1.1  1.0  0.9
    """,
)


def importance_factor(w: Working, safety_class: int) -> float:
    return _IMPORTANCE.read(
        w, "γ0", "γ0", str(safety_class), Text(f"安全等级 {safety_class}", f"safety class {safety_class}")
    )
