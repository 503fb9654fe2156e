"""Random buildings, drawn as an architect draws them: the outline of the masonry, with doors and windows in its gaps."""

import cmath
import random
from itertools import accumulate, pairwise
from typing import NamedTuple

import ezdxf
import shapely


class Drawn(NamedTuple):
    """Points are complex numbers. An opening is its distance from the start, its width and its height."""

    start: complex
    end: complex
    thickness: float
    opening: tuple[int, int, int] | None = None


def random_walls(seed, bays=None):
    rng = random.Random(seed)
    counts = bays or (rng.randint(2, 5), rng.randint(1, 3))
    xs, ys = ([0, *accumulate(rng.randrange(2700, 6001, 300) for _ in range(count))] for count in counts)
    outer, walls = rng.choice((240, 370, 490)), []
    for places, others, point in ((xs, ys, complex), (ys, xs, lambda y, x: complex(x, y))):
        for place in places:
            thickness = outer if place in (0, places[-1]) else rng.choice((120, 240, 240, 370))
            for low, high in pairwise(others):
                width = rng.randrange(600, 1801, 300)
                opening = (rng.randrange(370, high - low - width - 369, 10), width, rng.choice((1500, 2400)))
                walls.append(Drawn(point(place, low), point(place, high), thickness, rng.choice((opening, None))))
    return walls


def xy(point):
    return point.real, point.imag


def draw(walls, angle=0.0, origin=0j, style="lines", column=0, codes=True):
    def moved(point):
        return xy(point * cmath.rect(1, angle) + origin)

    def band(start, end, thickness):
        return shapely.LineString([xy(start), xy(end)]).buffer(thickness / 2, cap_style="flat")

    document = ezdxf.new()
    space, solid, void = document.modelspace(), [], []
    for start, end, thickness, opening in walls:
        along = (end - start) / abs(end - start)
        crossing = [
            max((w.thickness for w in walls if tip in w[:2] and abs(((w.end - w.start) / along).imag) > 1), default=0)
            for tip in (start, end)
        ]
        solid.append(band(start - along * crossing[0] / 2, end + along * crossing[1] / 2, thickness))
        if opening:
            place, width, height = opening
            near, far = start + along * place, start + along * (place + width)
            void.append(band(near, far, thickness + 2))
            if height > 2000:
                turn = (cmath.phase(along) + angle) * 180 / cmath.pi
                space.add_arc(moved(near), width, turn, turn + 90, dxfattribs={"layer": "门窗"})
            else:
                space.add_line(moved(near), moved(far), {"layer": "门窗"})
            if codes:
                code = f"{'M' if height > 2000 else 'C'}{width // 100:02}{height // 100}"
                space.add_text(code, dxfattribs={"insert": moved((near + far) / 2 + 300j * along)})
    for corner in {tip for wall in walls for tip in wall[:2]} if column else ():
        void.append(band(corner - column / 2, corner + column / 2, column))
        space.add_lwpolyline([moved(complex(*p)) for p in void[-1].exterior.coords], dxfattribs={"layer": "COLUMN"})
    outline = shapely.union_all(solid).difference(shapely.union_all(void)).simplify(0.01).boundary
    if style == "block":
        space.add_blockref("PLAN", xy(origin), {"layer": "WALL", "rotation": angle * 180 / cmath.pi})
        block = document.blocks.new("PLAN")
    for ring in shapely.get_parts(outline):
        points = [moved(complex(*point)) for point in ring.coords]
        if style == "block":
            block.add_lwpolyline(ring.coords)
        elif style == "polylines":
            space.add_lwpolyline(points[:-1], close=True, dxfattribs={"layer": "WALL"})
        else:
            for pair in pairwise(points):
                space.add_line(*pair, {"layer": "WALL"})
    return document


def ends(row):
    return complex(row["x1"], row["y1"]), complex(row["x2"], row["y2"])
