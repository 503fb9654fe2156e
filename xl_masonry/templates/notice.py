"""A one-sheet workbook of text, for what is too long for a message box."""

from xl_masonry.core.cells import Rows
from xl_masonry.core.text import Language, Text
from xl_masonry.templates import styles
from xl_masonry.templates.book import Book


def notice_book(title: Text, rows: Rows, language: Language) -> bytes:
    """Each row is a line, and perhaps a remark beside it."""
    book = Book(language, title)
    page = book.sheet(title, (84, 44))
    page.title(title)
    for row in rows:
        line, remark = [*row, None][:2]
        page.put(page.row, 0, line, {"text_wrap": True, "align": "left"})
        page.put(page.row, 1, remark, styles.REMARK)
        page.fit_height(page.row, str(line), 0, 0)
        page.row += 1
    return book.finish()
