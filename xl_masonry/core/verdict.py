"""The outcomes of a check. Only PASS is a pass."""

from enum import Enum

from xl_masonry.core.text import Text


class Verdict(Enum):
    PASS = Text("满足", "pass")
    FAIL = Text("不满足", "fail")
    LOCAL_FAIL = Text("局部不满足", "fails locally")
    NOT_COUNTED = Text("不计入", "not counted")
    UNDETERMINED = Text("无法判定", "undetermined")

    @classmethod
    def of_index(cls, index: float) -> "Verdict":
        """Capacity over demand, written so that NaN fails."""
        return cls.PASS if index >= 1 else cls.FAIL
