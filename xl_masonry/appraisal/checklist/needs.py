"""Which questions of the survey a building needs, so that the workbook can grey out the others."""

from collections.abc import Sequence
from enum import Enum

from xl_masonry.appraisal.checklist.item import Item, Subject
from xl_masonry.appraisal.checklist.plan_answers import shown_answer
from xl_masonry.appraisal.checklist.survey import CLASSES_OF
from xl_masonry.core.text import Text

# They add to an answer or replace a default, and may always stay blank.
_OPTIONAL = (
    "building_height",
    "ground_storey_height",
    "spacing_limit",
    "width_limit",
    "judgement",
    "judgement_reason",
    "strengthening_reason",
)


class Need(Enum):
    NEEDED = Text("需填写", "needed")
    OPTIONAL = Text("可不填", "optional")
    FROM_THE_PLAN = Text("由平面量得", "from the plan")
    NEEDLESS = Text("不需要", "needless")


def need_by_class(key: str, appraisal_class: str) -> Need:
    """All that can be told before there is a building."""
    if appraisal_class not in CLASSES_OF[key]:
        return Need.NEEDLESS
    return Need.OPTIONAL if key in _OPTIONAL else Need.NEEDED


def need_of(key: str, subject: Subject, items: Sequence[Item]) -> tuple[Need, Text | None]:
    """With the plan's answer, if it has one."""
    by_class, asked = need_by_class(key, subject.appraisal_class), {item.key for item in items}
    if by_class is not Need.NEEDED:
        return by_class, None
    if (answer := subject.measured_with_sizes.answer(key)) is not None:
        return Need.FROM_THE_PLAN, shown_answer(key, answer)
    if key in asked:
        return Need.NEEDED, None
    may_raise_psi = subject.appraisal_class == "A" and subject.settings.category == "standard"
    is_of_use = {
        "bearing_storeys": subject.survey.bearing_length in ("15", "25"),
        "tie_columns": may_raise_psi,
        "tie_factor": may_raise_psi or "tie_columns" in asked,
    }
    return Need.OPTIONAL if is_of_use.get(key) else Need.NEEDLESS, None
