"""The building's verdict, with what governs it: GB 50023 5.1.4 and 5.2.10 to 5.2.16."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from xl_masonry.appraisal.checklist.item import Consequence, Item
from xl_masonry.appraisal.ratings import Assessment
from xl_masonry.building.checks.statics import NO_FLANGE, TOO_ECCENTRIC
from xl_masonry.core.text import Text, join
from xl_masonry.core.verdict import Verdict

LIVES = {"A": 30, "B": 40, "C": 50}


def floored(index: float) -> str:
    """So that a failing 0.9996 is not printed as 1.000."""
    return f"{min(index, 0.999) if index < 1 else index:.3f}"


@dataclass(frozen=True)
class Conclusion:
    """`findings` are all that stand against a pass, the governing one first; for a pass, its grounds."""

    verdict: Verdict
    findings: list[Text]


def _described(item: Item) -> Text:
    return Text("{name}：{actual}（要求：{requirement}）", "{name}: {actual} (required: {requirement})").format(
        name=item.name, actual=item.actual, requirement=item.requirement
    )


def _index_failures(found: Assessment) -> Iterator[Text]:
    yield from (check.unbraced_remark for check in found.check.directions if not check.is_braced)
    if failing := [rating for rating in found.walls if rating.code < 1]:
        worst = min(failing, key=lambda rating: round(rating.code, 9))
        values = {
            "n": worst.check.wall.storey,
            "d": worst.check.direction.name,
            "wall": worst.check.wall.label,
            "index": floored(worst.code),
        }
        if not worst.code:
            yield Text(
                "{wall} 没有指数：其墙段或楼层的砂浆低于 M0.4，墙段在重力下即已压溃，或该方向没有厚度达到 180 的墙",
                "{wall} has no index: a mortar in its pier or storey is below M0.4, its pier is crushed, or no wall that way is 180 mm thick",
            ).format(**values)
        elif found.state.method.by_capacity and worst.code == worst.capacity:
            text = Text(
                "{count} 片墙的抗震承载力不足，最小比值 {index}（{wall}）",
                "{count} walls lack seismic capacity; the least index is {index} ({wall})",
            )
            yield text.format(count=len(failing), **values)
            if found.subject.appraisal_class == "B" and worst.code >= 0.95 and all(item.holds for item in found.items):
                yield Text(
                    "抗震措施均满足且比值不低于 0.95，按 GB 50023 3.0.3 可不加固",
                    "with every measure met and no index under 0.95, GB 50023 3.0.3 allows it to stay unstrengthened",
                )
        else:
            yield Text(
                "第 {n} 层 {d} 向的楼层综合抗震能力指数 {index} < 1",
                "storey {n} along {d} has a comprehensive index of {index} < 1",
            ).format(**values)


def _weighted_failures(found: Assessment) -> Iterator[Text]:
    if weighted := sorted(
        (rating for rating in found.walls if rating.least < 1 <= rating.code), key=lambda rating: rating.urgency
    ):
        text = Text(
            "{count} 片墙按规范满足，计入重要性（研究成果）后不满足，最小 {index}（{wall}）",
            "{count} walls pass the code but fail once weighted by importance, a research method; the least is {index} ({wall})",
        )
        yield text.format(count=len(weighted), index=floored(weighted[0].weighted), wall=weighted[0].check.wall.label)


def _failing(found: Assessment, consequence: Consequence) -> list[Item]:
    return [item for item in found.items if item.fails_as(consequence)]


def _failed_measures(found: Assessment) -> Iterator[Text]:
    yield from map(_described, _failing(found, Consequence.FATAL))
    if found.subject.survey.judgement == "serious":
        names = found.to_judge
        yield join(
            [Text("鉴定人判定其他不符合项须加固", "the engineer judges the other shortfalls serious"), *names],
            "，",
            ", ",
        )


def _static_failures(found: Assessment) -> Iterator[Text]:
    if failing := found.state.statics.failing:
        worst = found.state.statics.weakest
        text = Text(
            "{count} 个墙段或砖柱的受压、局部受压或高厚比不满足，最小比值 {index}（{pier}，{how}）",
            "{count} piers or columns fail in bearing, compression or slenderness; the least index is {index} ({pier}: {how})",
        )
        how = join([join(worst.failing, "、", ", "), *(remark for remark in worst.remarks if remark is NO_FLANGE)])
        yield text.format(count=len(failing), index=floored(worst.index), pier=worst.label, how=how)


def _doubts(found: Assessment) -> Iterator[Text]:
    survey = found.subject.survey
    if open_items := [item.name for item in found.items if item.holds is None]:
        text = Text(
            "{n} 项尚未回答，请填写“现场调查”：{names}", "{n} items are unanswered; fill in the Survey: {names}"
        )
        yield text.format(
            n=len(open_items),
            names=join(open_items[:4], "、", ", ") + Text("等", "…")
            if len(open_items) > 4
            else join(open_items, "、", ", "),
        )
    yield from map(_described, _failing(found, Consequence.OPEN))
    judged = found.to_judge
    if judged and not (survey.judgement == "serious" or (survey.judgement and survey.judgement_reason)):
        text = Text(
            "{names}不符合，规范未给出影响系数；请在“现场调查”的“其他不符合项”中给出判断和理由",
            "the code has no factor for the failing {names}; give a judgement and its reason in the Survey",
        )
        yield text.format(names=join(judged, "、", ", "))
    if not survey.strengthening_reason:
        advice = Text(
            "；请调整加固方案，或在“现场调查”中说明理由", "; change the strengthening, or give a reason in the Survey"
        )
        yield from (_described(item) + advice for item in _failing(found, Consequence.REDESIGN))


def _grounds(found: Assessment) -> Iterator[Text]:
    # βi is a method of the second level: the first needs the limits of table 5.2.9-1.
    has_limits = found.subject.survey.spacing_limit and found.subject.survey.width_limit
    if found.state.method.by_storey and has_limits and all(item.holds for item in found.items):
        how = Text("第一级鉴定各项均满足", "every item of the first level is met")
    elif found.subject.appraisal_class == "A":
        how = Text("第二级鉴定满足", "the second level is met")
    elif not all(item.holds for item in found.items):
        how = Text(
            "部分抗震措施不满足，计入其影响后承载力验算满足",
            "some measures fail, and the capacity check is met with their effect counted",
        )
    else:
        how = Text("抗震措施鉴定和承载力验算满足", "the measures and the capacity check are met")
    least = min(rating.code for rating in found.walls)
    text = Text(
        "{how}，最小指数 {index}；后续工作年限 {life} 年",
        "{how}; the least index is {index}, and the remaining life {life} years",
    )
    yield text.format(
        how=how, index=floored(least) if least < math.inf else "-", life=LIVES[found.subject.appraisal_class]
    )
    if eccentric := found.state.statics.remarked(TOO_ECCENTRIC):
        yield eccentric


def _excused(found: Assessment) -> Iterator[Text]:
    survey = found.subject.survey
    if (judged := found.to_judge) and survey.judgement == "minor" and survey.judgement_reason:
        text = Text("{names}不符合，鉴定人判定影响不大：{why}", "the engineer judges the failing {names} minor: {why}")
        yield text.format(names=join(judged, "、", ", "), why=survey.judgement_reason)
    if (accepted := _failing(found, Consequence.REDESIGN)) and survey.strengthening_reason:
        text = Text("{names}不符合，鉴定人论证后接受：{why}", "the engineer accepts the failing {names}: {why}")
        yield text.format(names=join((item.name for item in accepted), "、", ", "), why=survey.strengthening_reason)


def _concluded(found: Assessment, weighted_failures: list[Text], weighted_doubts: list[Text]) -> Conclusion:
    unknown = list(map(_described, _failing(found, Consequence.LOADS)))
    outright = list(_failed_measures(found))
    calculated = [*_index_failures(found), *_static_failures(found), *weighted_failures]
    doubts, local = [*_doubts(found), *weighted_doubts], list(map(_described, _failing(found, Consequence.LOCAL)))
    # While beams or a gallery are missing, the loads are not the building's, and no calculation decides.
    order = (
        (Verdict.FAIL, outright),
        (Verdict.UNDETERMINED, unknown),
        (Verdict.FAIL, calculated),
        (Verdict.UNDETERMINED, doubts),
        (Verdict.LOCAL_FAIL, local),
    )
    if verdict := next((verdict for verdict, findings in order if findings), None):
        return Conclusion(verdict, [*(finding for _, findings in order for finding in findings), *_excused(found)])
    return Conclusion(Verdict.PASS, [*_grounds(found), *_excused(found)])


def code_conclusion(found: Assessment) -> Conclusion:
    """By the codes alone."""
    return _concluded(found, [], [])


def conclusion(found: Assessment) -> Conclusion:
    """The code's, or the stricter one by importance where the engineer has chosen that."""
    if not found.subject.settings.importance.decides:
        return code_conclusion(found)
    advice = Text("；可在参数中把重要性改为“仅排序”", '; the settings can change it to "rank"')
    refusal = found.ranking.refusal
    return _concluded(found, list(_weighted_failures(found)), [refusal + advice] if refusal else [])
