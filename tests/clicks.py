"""What the tests of the buttons share: a plan to import, and a house that needs strengthening."""

from functools import cache

import ezdxf
from support import house_book

from xl_masonry.testing import Results


def drawn_room(path, layers=("WALL",)):
    """Four centre lines. Each further layer has the room a metre longer."""
    document = ezdxf.new(units=4)
    for n, layer in enumerate(layers):
        corners = [(0, 0), (6000 + 1000 * n, 0), (6000 + 1000 * n, 4200), (0, 4200)]
        for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
            document.modelspace().add_line(start, end, {"layer": layer})
    document.saveas(path)
    return path


@cache
def _weak_house():
    return house_book(intensity=8, importance="gamma").to_bytes()


def weak_house(path):
    path.write_bytes(_weak_house())
    return path


def walls_of(path):
    return Results(path.read_bytes()).table("Walls")
