"""The annexes of an appraisal's report: its caveats, plans and tables of every wall."""

from xl_masonry.building.input.tables import OVERLAY
from xl_masonry.core.text import Text
from xl_masonry.report.draft import Draft, sentence
from xl_masonry.report.parts import unsure_values
from xl_masonry.report.plan_content import Proposed
from xl_masonry.report.plans import storey_plans
from xl_masonry.templates import appraisal as template


def annexes(report: Draft) -> None:
    document = report.document
    document.heading(Text("附件", "Annexes"))
    for title, texts in (
        (Text("计算假定", "Assumptions"), template.ASSUMPTIONS),
        (Text("警告", "Warnings"), report.own.warnings),
        (Text("未验算的内容", "What was not checked"), template.NOT_CHECKED),
    ):
        document.heading(title, 2)
        document.bullets(list(map(sentence, texts)))
    unsure_values(document, report.lines, is_short=True)
    document.heading(Text("各层平面", "Plans"), 2)
    _plans(report)
    if report.is_full:
        _full_tables(report)


def _full_tables(report: Draft) -> None:
    document, appraisal = report.document, report.appraisal
    document.heading(Text("墙体输入", "The walls as typed"), 2, new_page=True)
    document.typed_table(report.filled.walls)
    document.heading(Text("全部墙段", "Every pier"), 2)
    in_shear = "sigma0 V Vu shear_index" if appraisal.after.state.method.by_capacity else ""
    weighted = "gamma weighted" if appraisal.ranking.found else ""
    report.results(
        "PIER_CHECKS",
        f"id storey direction length {in_shear} {'eta' if appraisal.is_strengthened else ''} index {weighted}",
        Text("各墙段的抗震验算", "Every pier in an earthquake"),
    )
    report.results(
        "PIER_CHECKS",
        "id storey N Nu e compression_index local_index beta beta_limit verdict",
        Text(
            "各墙段的静力验算，及计入抗震验算的结论", "Every pier under gravity, and its verdict with the seismic check"
        ),
    )


def _plans(report: Draft) -> None:
    rows = report.rows("STRENGTHENING_SCHEME", "storey id overlay measure") if report.has_scheme else []
    # A measure is the overlay, with the columns if there are any.
    scheme = {
        (int(storey), name): Proposed(OVERLAY.read(overlay), measure != overlay)
        for storey, name, overlay, measure in rows
        if measure
    }
    for caption, picture in storey_plans(report.appraisal, report.document.language, scheme):
        report.document.picture(picture, caption)
