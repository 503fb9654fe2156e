"""Text in Chinese and English."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Language = Literal["zh", "en"]
LANGUAGES: tuple[Language, ...] = ("zh", "en")


@dataclass(frozen=True, slots=True)
class Text:
    zh: str
    en: str

    def __getitem__(self, language: Language) -> str:
        return self.zh if language == "zh" else self.en

    def __add__(self, other: "Text") -> "Text":
        return Text(self.zh + other.zh, self.en + other.en)

    def __str__(self) -> str:
        return self.zh if self.zh == self.en else f"{self.zh} | {self.en}"

    def format(self, **values: object) -> "Text":
        """Fill the placeholders. A value that is itself a Text goes in in the matching language."""
        return Text(
            self.zh.format(**{key: v.zh if isinstance(v, Text) else v for key, v in values.items()}),
            self.en.format(**{key: v.en if isinstance(v, Text) else v for key, v in values.items()}),
        )


def same(text: str) -> Text:
    """Symbols and users' own words, which no language changes."""
    return Text(text, text)


def join(parts: Iterable[Text], zh: str = "；", en: str = "; ") -> Text:
    parts = list(parts)
    return Text(zh.join(part.zh for part in parts), en.join(part.en for part in parts))


def listing(names: Iterable[str | Text], most: int = 8) -> Text:
    """Names in a row, cut short with their count when there are many."""
    names = list(names)
    shown = join((name if isinstance(name, Text) else same(name) for name in names[:most]), "、", ", ")
    return shown if len(names) <= most else shown + Text(f" 等 {len(names)} 个", f" and {len(names) - most} more")


def figure(value: float, digits: int = 5) -> str:
    """A number as an engineer writes it: a few significant digits, whole numbers without an exponent."""
    if 10**digits <= abs(value) < 1e13:
        return f"{value:.0f}"
    return f"{value:.{digits}g}"


def display_width(text: str) -> int:
    """In the cells of a console, of which a Chinese character takes two."""
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)
