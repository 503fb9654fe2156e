"""The one exception that a user's mistake raises."""

from xl_masonry.core.text import Text


class InputError(ValueError):
    """Refused input. `str()` gives the reason in both languages, and `reason` holds them apart."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason

    def __str__(self) -> str:
        return str(self.reason)


def refusal(zh: str, en: str, /, **values: object) -> InputError:
    return InputError(Text(zh, en).format(**values))
