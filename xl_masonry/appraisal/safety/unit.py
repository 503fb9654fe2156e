"""From the members to the storeys, the upper structure and the whole unit (7.3 and 9.1)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from xl_masonry.appraisal.ratings import Assessment
from xl_masonry.appraisal.safety.inspection import INSPECTION, INTEGRITY, Inspection
from xl_masonry.appraisal.safety.members import Member, MemberGrader
from xl_masonry.codes import gb50292_2015 as code
from xl_masonry.codes.gb50292_2015 import GB50292, Grade
from xl_masonry.core.sources import Status
from xl_masonry.core.text import Text, join, listing
from xl_masonry.core.verdict import Verdict
from xl_masonry.core.working import Working

# Items of the measures that can be open and say nothing of the loads. The defects are graded here themselves.
_SEISMIC_ONLY = ("condition", "year_built", "three_bays")
_ALWAYS_ASKED = ("materials", "floors", "foundation", "top_displacement", *INTEGRITY, "enclosure", "danger")
_NAMES = {field.key: field.name for field in INSPECTION.fields}
_MEANINGS = {
    Grade.A: Text(
        "安全性符合要求，可能有极少数一般构件应采取措施", "it is safe; a very few ordinary members may need work"
    ),
    Grade.B: Text(
        "安全性略低于要求，尚不显著影响整体承载；可能有极少数构件应采取措施",
        "it falls slightly short; a very few members may need work",
    ),
    Grade.C: Text("安全性不符合要求，显著影响整体承载，应采取措施", "it is not safe enough, and work is needed"),
    Grade.D: Text("安全性严重不符合要求，必须立即采取措施", "it is far from safe, and work is needed at once"),
}


@dataclass(frozen=True)
class StoreyGrade:
    """A set is None where the storey has no such member."""

    members: list[Member]
    walls: Grade | None
    columns: Grade | None
    ordinary: Grade | None
    grade: Grade


def _graded(answer: Grade | None) -> Grade:
    return answer or Grade.A


class Safety:
    """An open question counts as the best answer, so while there are any the grades are only the best possible."""

    def __init__(self, w: Working, found: Assessment, answers: Inspection) -> None:
        self._w, self._found, self._answers = w, found, answers
        self._levels = found.check.structure.levels
        self._is_one_storey = len(found.subject.features.levels) == 1
        self.storeys = [
            self._storey(list(MemberGrader(w, level, answers, self._is_one_storey).members(checks)))
            for level, checks in zip(self._levels, found.state.statics.storeys, strict=True)
        ]
        self.members = [member for storey in self.storeys for member in storey.members]
        self.bearing = code.bearing_function(w, [storey.grade for storey in self.storeys])
        self.integrity = code.integrity([_graded(answer) for answer in answers.integrity], answers.severity)
        self.foundation = max(
            _graded(self._answers.foundation),
            code.settlement_grade(w, answers.settlement_rate, answers.settlement_crack),
        )
        self._is_leaning = self._leans()
        rules = Text(
            "楼层、整体牢固性和上部承重结构的评级规则", "the rules for storeys, integrity and the upper structure"
        )
        w.note(rules, GB50292.clause("7.3.7, 7.3.9, 7.3.11", Status.RECALLED))
        w.note(
            Text("鉴定单元取较低的等级", "the unit takes the worse grade"), GB50292.clause("9.1.2", Status.ONE_SOURCE)
        )

    def _storey(self, members: list[Member]) -> StoreyGrade:
        def of_set(is_main: bool, is_column: bool) -> Grade | None:
            grades = [each.grade for each in members if (each.is_main, each.is_column) == (is_main, is_column)]
            row = f"{'main' if is_main else 'ordinary'}/{'one' if self._is_one_storey else 'multi'}"
            return code.set_grade(self._w, grades, row) if grades else None

        walls, columns, ordinary = of_set(True, False), of_set(True, True), of_set(False, False)
        main = max(walls or Grade.A, columns or Grade.A, _graded(self._answers.floors))
        return StoreyGrade(members, walls, columns, ordinary, code.storey_grade(main, ordinary or Grade.A))

    def _leans(self) -> bool:
        has_columns, subject = any(member.is_column for member in self.members), self._found.subject
        height, lowest = (
            subject.height,
            min(level.storey.height for level in self._levels),
        )
        limited = [
            (self._answers.top_displacement, code.top_limit(self._w, height, self._is_one_storey, has_columns)),
            (self._answers.storey_displacement, code.storey_limit(self._w, lowest, self._is_one_storey, has_columns)),
        ]
        return any((measured or 0) > round(limit, 9) for measured, limit in limited)

    @property
    def displacement(self) -> Grade:
        if not self._is_leaning:
            return Grade.A
        if self._answers.leaning == "damaged":
            return self._answers.severity
        is_sound = self._answers.leaning != "undamaged" and all(member.grade <= Grade.B for member in self.members)
        return Grade.B if is_sound else Grade.C

    @cached_property
    def upper(self) -> Grade:
        start, critical = max(self.bearing, self.displacement), _graded(self._answers.critical)
        if start is Grade.B and critical >= Grade.C:
            return Grade.C
        stands_on_poor_columns = not self._is_one_storey and (self.storeys[0].columns or Grade.A) >= Grade.C
        is_half_poor = 2 * sum(member.grade >= Grade.C for member in self.members) >= len(self.members)
        if start is Grade.C and (stands_on_poor_columns or critical is Grade.D or is_half_poor):
            return Grade.D
        # Self-bearing walls resist lateral load too.
        is_loose = self.integrity >= Grade.C or any((storey.ordinary or Grade.A) >= Grade.C for storey in self.storeys)
        return max(start, Grade.C) if is_loose else start

    @property
    def parts(self) -> dict[Text, Grade]:
        """The unit takes the worst of these."""
        return {
            _NAMES["danger"]: Grade.D if self._answers.danger else Grade.A,
            Text("上部承重结构", "the upper structure"): self.upper,
            _NAMES["foundation"]: self.foundation,
            _NAMES["enclosure"]: Grade.C if _graded(self._answers.enclosure) >= Grade.C else Grade.A,
        }

    @property
    def grade(self) -> Grade:
        return max(self.parts.values())

    def _open(self) -> Iterator[Text]:
        has_poor_members = any(member.grade >= Grade.C for member in self.members)
        asked = {
            "storey_displacement": not self._is_one_storey,
            "leaning": self._is_leaning,
            "critical": has_poor_members,
        }
        if not self._answers.inspected:
            yield _NAMES["inspected"]
        yield from (_NAMES[key] for key in (*_ALWAYS_ASKED, *filter(asked.get, asked)) if self._answers.is_blank(key))
        found = self._found
        is_guessed = any(found.is_guessed(check.level, check.member) for check in found.state.statics.checks)
        if is_guessed or any(
            item.holds is False and item.verdict is Verdict.UNDETERMINED
            for item in found.items
            if item.key not in _SEISMIC_ONLY
        ):
            yield Text("荷载传递（见措施检查）", "the load path (see the Measures)")

    @cached_property
    def open_items(self) -> list[Text]:
        return list(self._open())

    @property
    def reason(self) -> Text:
        if self.open_items:
            text = Text(
                "{n} 项尚未确定：{names}。按现有资料，等级不高于 {grade}su",
                "{n} items are open: {names}. On what is known it is {grade}su at best",
            )
            return text.format(n=len(self.open_items), names=listing(self.open_items, 3), grade=self.grade.name)
        governing = next(name for name, grade in self.parts.items() if grade is self.grade)
        sentences = [_MEANINGS[self.grade]]
        if self.grade is not Grade.A:
            sentences.append(Text("由{part}决定", "decided by {part}").format(part=governing))
        if poor := sorted((each for each in self.members if each.grade >= Grade.C), key=lambda each: -each.grade):
            text = Text("{n} 个构件为 c 或 d 级，须处理：{names}", "{n} members are c or d, and need work: {names}")
            sentences.append(
                text.format(n=len(poor), names=listing((f"{each.storey}:{each.name}" for each in poor), 3))
            )
        return join(sentences)
