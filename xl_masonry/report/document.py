"""A Word document in one language: headings, paragraphs, tables and pictures on numbered A4 pages."""

import re
from collections.abc import Sequence
from datetime import datetime
from io import BytesIO
from typing import Any
from xml.sax.saxutils import escape

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from xl_masonry.core.text import Language, Text, figure
from xl_masonry.core.verdict import Verdict
from xl_masonry.templates.book import text_width

_TEXT_WIDTH = Mm(170)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\ud800-\udfff]")
_SHADES = {Verdict.FAIL: "FFD9DD", Verdict.LOCAL_FAIL: "FFD9DD", Verdict.UNDETERMINED: "FFF2CC"}
# Style, Chinese font, size, and space above.
_STYLES = (
    ("Normal", "宋体", 10.5, 0),
    ("Title", "黑体", 22, 110),
    ("Heading 1", "黑体", 14, 14),
    ("Heading 2", "黑体", 11.5, 10),
    ("Caption", "宋体", 9, 2),
)
_PROSE = 24
# In mm: a generous half-width letter of a table, and the margins of a cell.
_LETTER, _MARGINS = 1.85, 2.0


class Document:
    def __init__(self, language: Language, title: Text, footer: Text) -> None:
        self.language = language
        self._word: Any = docx.Document()
        self._numbers = [0, 0]
        self._set_styles()
        properties = self._word.core_properties
        properties.title, properties.author, properties.comments = self._say(title), "xl-masonry", ""
        properties.created = properties.modified = datetime.now()
        section = self._word.sections[0]
        section.page_width, section.page_height = Mm(210), Mm(297)
        section.left_margin = section.right_margin = Mm(20)
        section.top_margin = section.bottom_margin = Mm(22)
        self._write_footer(section.footer.paragraphs[0], footer)
        self._word.add_paragraph(self._say(title), "Title").alignment = WD_ALIGN_PARAGRAPH.CENTER

    def _set_styles(self) -> None:
        for name, chinese, size, above in _STYLES:
            style = self._word.styles[name]
            fonts = style.element.get_or_add_rPr().get_or_add_rFonts()
            # The theme's fonts would prevail over named ones, and have no Chinese.
            fonts.attrib.clear()
            for slot, font in (("ascii", "Times New Roman"), ("hAnsi", "Times New Roman"), ("eastAsia", chinese)):
                fonts.set(qn(f"w:{slot}"), font)
            style.font.size, style.font.color.rgb = Pt(size), RGBColor(0, 0, 0)
            style.paragraph_format.space_before, style.paragraph_format.space_after = Pt(above), Pt(5)
        self._word.styles["Normal"].element.rPr.append(parse_xml(f'<w:lang {nsdecls("w")} w:eastAsia="zh-CN"/>'))
        cell = self._word.styles.add_style("Cell", 1)
        cell.base_style, cell.font.size = self._word.styles["Normal"], Pt(8.5)
        cell.paragraph_format.space_before = cell.paragraph_format.space_after = Pt(1)
        cell.paragraph_format.line_spacing = Pt(11.5)

    def _write_footer(self, paragraph: Any, text: Text) -> None:
        paragraph.style, paragraph.alignment = "Cell", WD_ALIGN_PARAGRAPH.CENTER
        for part in re.split(
            "(PAGE|NUMPAGES)", self._say(text + Text("　　第 PAGE 页，共 NUMPAGES 页", "    Page PAGE of NUMPAGES"))
        ):
            if part in ("PAGE", "NUMPAGES"):
                paragraph._p.append(
                    parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr="{part}"><w:r><w:t>1</w:t></w:r></w:fldSimple>')
                )
            else:
                paragraph.add_run(part)

    def _say(self, value: Any) -> str:
        value = value.value if isinstance(value, Verdict) else value
        text = (
            value[self.language]
            if isinstance(value, Text)
            else figure(value)
            if isinstance(value, float)
            else ""
            if value is None
            else str(value)
        )
        return _NOT_XML.sub(" ", text)

    def heading(self, text: Text, level: int = 1, new_page: bool = False) -> None:
        self._numbers[level - 1 :] = [self._numbers[level - 1] + 1, 0][: 3 - level]
        added = self._word.add_heading(f"{'.'.join(map(str, self._numbers[:level]))}  {self._say(text)}", level)
        added.paragraph_format.page_break_before = new_page

    def paragraph(self, text: Any, is_bold: bool = False) -> None:
        self._word.add_paragraph().add_run(self._say(text)).bold = is_bold

    def bullets(self, texts: Sequence[Any]) -> None:
        for text in texts or [Text("无。", "None.")]:
            self._word.add_paragraph(self._say(text), "List Bullet")

    def picture(self, content: bytes, caption: Text) -> None:
        self._word.add_picture(BytesIO(content), width=_TEXT_WIDTH)
        self._word.paragraphs[-1].paragraph_format.keep_with_next = True
        self._word.add_paragraph(self._say(caption), "Caption").alignment = WD_ALIGN_PARAGRAPH.CENTER

    def table(
        self,
        rows: Sequence[Sequence[Any]],
        has_header: bool = True,
        widths: Sequence[float] = (),
        row_height: float = 0,
    ) -> None:
        """A row that holds a failing or undetermined verdict is shaded. `row_height` is in mm."""
        texts = [[self._say(cell) for cell in row] for row in rows]
        longest = [max(map(text_width, column[has_header:]), default=0) for column in zip(*texts, strict=True)]
        least = [_least_width(column) for column in zip(*texts, strict=True)]
        if sum(least) > _TEXT_WIDTH.mm:
            # Then the header's words must break, and not the numbers.
            least = [_least_width([*column[1:], "0000"]) for column in zip(*texts, strict=True)]
        wishes = [
            max(_LETTER * min(own, 48) + _MARGINS - needed, 1.0) for own, needed in zip(longest, least, strict=True)
        ]
        spare = max(_TEXT_WIDTH.mm - sum(least), 0) / sum(wishes)
        widths = widths or [needed + spare * wish for needed, wish in zip(least, wishes, strict=True)]
        twips = [round(_TEXT_WIDTH.twips * width / sum(widths)) for width in widths]
        table = self._word.add_table(0, len(twips), "Table Grid")
        table.autofit = False
        sides = "".join(f'<w:{side} w:w="45" w:type="dxa"/>' for side in ("left", "right"))
        table._tbl.tblPr.find(qn("w:tblLayout")).addnext(
            parse_xml(f"<w:tblCellMar {nsdecls('w')}>{sides}</w:tblCellMar>")
        )
        for column, size in zip(table.columns, twips, strict=True):
            column.width = Pt(size / 20)
        shades = {verdict.value[self.language]: shade for verdict, shade in _SHADES.items()}
        # python-docx takes a millisecond a cell, and a building has tens of thousands.
        for number, row in enumerate(texts):
            is_header = has_header and not number
            shade = "E7E6E6" if is_header else next((shades[text] for text in row[1:] if text in shades), "auto")
            cells = "".join(
                _cell_xml(text, size, shade, is_header, is_header or own <= _PROSE)
                for text, size, own in zip(row, twips, longest, strict=True)
            )
            look = f'<w:cantSplit/><w:trHeight w:val="{Mm(row_height).twips}"/>' + "<w:tblHeader/>" * is_header
            table._tbl.append(parse_xml(f"<w:tr {nsdecls('w')}><w:trPr>{look}</w:trPr>{cells}</w:tr>"))
        self._word.add_paragraph(style="Cell")

    def typed_table(self, rows: Sequence[Sequence[Any]]) -> None:
        """A range of a sheet, without its empty columns. A wide one goes on in parts, each with the first column."""
        is_list = len(rows[0]) == 2 and not all(isinstance(row[1], str | None) for row in rows)
        first, *others = zip(*rows, strict=True)
        others = [column for column in others if any(cell is not None for cell in column[1:])]
        parts, room = [[first]], _TEXT_WIDTH.mm - _least_width(list(map(self._say, first)))
        left = room
        for column in others:
            texts = list(map(self._say, column))
            needed = max(_least_width(texts), 50 * (max(map(text_width, texts[1:]), default=0) > _PROSE))
            if needed > left and len(parts[-1]) > 1:
                parts, left = [*parts, [first]], room
            parts[-1].append(column)
            left -= needed
        for part in parts:
            self.table(
                list(zip(*part, strict=True)),
                has_header=not is_list and all(isinstance(column[0], str) for column in part),
            )

    def to_bytes(self) -> bytes:
        buffer = BytesIO()
        self._word.save(buffer)
        return buffer.getvalue()


def _least_width(texts: Sequence[str]) -> float:
    """In mm, so that no number or word is split. Chinese may break anywhere, but not down to one character a line."""
    words = (word for text in set(texts) for word in re.findall("[\u3000-\uffff]{1,4}|[^ \u3000-\uffff]+", text))
    # Letters such as m are wider than the average.
    return _LETTER * min(max((text_width(word) + 0.4 * word.count("m") for word in words), default=2), 18) + _MARGINS


def _cell_xml(text: str, width: int, shade: str, is_header: bool, is_centred: bool) -> str:
    look = f'<w:tcW w:w="{width}" w:type="dxa"/><w:shd w:val="clear" w:color="auto" w:fill="{shade}"/><w:vAlign w:val="center"/>'
    paragraph = (
        '<w:pStyle w:val="Cell"/>'
        + "<w:keepNext/>" * is_header
        + f'<w:jc w:val="{"center" if is_centred else "left"}"/>'
    )
    run = "<w:rPr><w:b/></w:rPr>" * is_header + f'<w:t xml:space="preserve">{escape(text)}</w:t>'
    return f"<w:tc><w:tcPr>{look}</w:tcPr><w:p><w:pPr>{paragraph}</w:pPr><w:r>{run}</w:r></w:p></w:tc>"
