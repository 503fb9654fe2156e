"""GB 55021-2021 既有建筑鉴定与加固通用规范."""

from xl_masonry.codes.table import CodeTable
from xl_masonry.core.sources import Document, Status
from xl_masonry.core.text import Text, same
from xl_masonry.core.working import Working

GB55021 = Document(same("GB 55021-2021"))

_ACTION = CodeTable(
    GB55021.clause("5.3.2", Status.RECALLED),
    """
          A     B     C
    αmax  0.80  0.90  1.00
    """,
)


def action_factor(w: Working, appraisal_class: str) -> float:
    """For a check with the current design codes' strengths only: λ and the strengths of GB 50023 already allow for age."""
    return _ACTION.read(w, "kα", "αmax", appraisal_class, Text(f"{appraisal_class} 类", f"class {appraisal_class}"))
