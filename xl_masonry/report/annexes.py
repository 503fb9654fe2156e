"""The annexes of an appraisal's report: its caveats, plans and tables of every wall."""

import math

from xl_masonry.core.text import Text
from xl_masonry.core.verdict import Verdict
from xl_masonry.report import plans
from xl_masonry.report.draft import Draft
from xl_masonry.report.parts import unsure_values
from xl_masonry.templates import appraisal as template


def annexes(report: Draft) -> None:
    document, appraisal = report.document, report.appraisal
    document.heading(Text("附件", "Annexes"))
    for title, texts in (
        (Text("计算假定", "Assumptions"), template.ASSUMPTIONS),
        (Text("警告", "Warnings"), report.own.warnings),
        (Text("未验算的内容", "What was not checked"), template.NOT_CHECKED),
    ):
        document.heading(title, 2)
        document.bullets(texts)
    unsure_values(document, report.lines())
    document.heading(Text("各层平面", "Plans"), 2, new_page=True)
    _plans(report)
    document.heading(Text("墙体输入", "The walls as typed"), 2, new_page=True)
    document.typed_table(report.filled.rows("Walls"))
    document.heading(Text("各墙的指数", "Every wall's indices"), 2)
    report.results("WALL_INDICES", "id storey direction index_before eta index gamma weighted verdict")
    if appraisal.method.by_capacity:
        document.heading(
            Text(
                "各墙的受剪验算（未计 ψ、加固和重要性）",
                "Every wall's shear (before ψ, strengthening and importance)",
            ),
            2,
        )
        report.results("WALL_CHECKS", "id storey direction length sigma0 fvE gamma_re V Vu index")
    document.heading(Text("各墙的静力验算", "Every wall under gravity"), 2)
    report.results("STATIC_CHECKS", "id storey N Nu index beta beta_limit verdict")


def _plans(report: Draft) -> None:
    structure = report.appraisal.check.structure
    indices = {
        rating.check.wall: math.inf if rating.verdict is Verdict.NOT_COUNTED else rating.least
        for rating in report.ratings
    }
    indices |= {check.wall: min(check.index, indices[check.wall]) for check in report.appraisal.statics.failing}
    views = [
        (
            Text(
                "指数（规范指数与加权指数的较小值，静力验算不满足时也取其比值；灰色为不计入）",
                "index, the lesser of the code's and the weighted, or a failing static one (grey: not counted)",
            ),
            indices,
            plans.INDEX_SCALE,
            2,
        )
    ]
    if gammas := {rating.check.wall: rating.importance.gamma for rating in report.ratings if rating.importance}:
        views.append(
            (
                Text("重要性系数 γ", "importance γ"),
                gammas,
                plans.importance_scale(report.appraisal.ranking.working["γ0"]),
                3,
            )
        )
    for level in structure.levels:
        for subject, *view in views:
            caption = Text("第 {n} 层：{subject}；坐标单位 m", "Storey {n}: {subject}; coordinates in m").format(
                n=level.storey.number, subject=subject
            )
            report.document.picture(plans.plan_picture(level, structure.frame, *view), caption)  # type: ignore[arg-type]
