"""One picture of a plan, or of a part of it: walls, measures, axes, dimensions, indices and the legend."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from xl_masonry.building.input.segments import Point, Segment
from xl_masonry.building.structure.geometry import band
from xl_masonry.core.text import Language, Text, same
from xl_masonry.report.paper import WIDTH, Paper, Words, chinese_font
from xl_masonry.report.plan_axes import Axis, Grid, names_its_axis
from xl_masonry.report.plan_content import Bar, Content, Measure, Reading

# In mm of paper. The band beside the plan holds labels, and beyond it are the dimensions and the bubbles.
_BAND, _AXES, _RADIUS, _LEGEND_ROW = 7.0, 16.0, 2.4, 4.2
ROOM = (WIDTH - 2 * _BAND - _AXES, 170.0)
_GREY, _BEAM, _RED = "#9A9A9A", "#3F7F3F", "#D7191C"
_BREAKS, _COLOURS = (1.0, 1.1), (_RED, "#F29E38", "#3A4A63")
_MEASURE_COLOURS = ("#5CC8F0", "#8FD66B", "#C9A0F0", "#F5DC4A", "#F5A3CB", "#55D6BE", "#C9B08A")
_Span = tuple[float, float]


@dataclass(frozen=True)
class Window:
    """The part of the building that is shown, from least to most x and y. `scale` is its mm to one of paper."""

    spans: tuple[_Span, _Span]
    scale: float

    def holds(self, point: Point, beyond: float = 1.0) -> bool:
        return all(low - beyond <= at <= high + beyond for at, (low, high) in zip(point, self.spans, strict=True))

    def part_of(self, bar: Bar, beyond: float = 1.0) -> Bar | None:
        near, far = 0.0, bar.length
        for start, along, (low, high) in zip(bar.start, bar.along, self.spans, strict=True):
            if abs(along) > 1e-9:
                enters, leaves = sorted(((low - beyond - start) / along, (high + beyond - start) / along))
                near, far = max(near, enters), min(far, leaves)
            elif not low - beyond <= start <= high + beyond:
                return None
        return Bar(bar.point_at(near), bar.point_at(far), bar.width) if far - near > 5 else None


def _colour(reading: Reading) -> str:
    if reading.fails_statically:
        return _RED
    if reading.index >= 1 and (reading.is_undetermined or math.isinf(reading.index)):
        return _GREY
    return _COLOURS[bisect_right(_BREAKS, reading.index)]


def _spread(places: Sequence[float], gap: float) -> list[float]:
    """Rising places, moved apart evenly both ways until they are this far from each other."""
    up, down = list(places), list(places)
    for number in range(1, len(places)):
        up[number] = max(up[number], up[number - 1] + gap)
        down[-1 - number] = min(down[-1 - number], down[-number] - gap)
    return [(a + b) / 2 for a, b in zip(up, down, strict=True)]


def _square(centre: Point, side: float) -> list[Point]:
    return band(Segment((centre[0] - side / 2, centre[1]), (centre[0] + side / 2, centre[1])), side)


class Sheet:
    """`numbers` are those of the measures in the whole building. `left_out` counts the indices that found no room."""

    def __init__(
        self,
        content: Content,
        readings: Sequence[Reading],
        grid: Grid,
        window: Window,
        numbers: Mapping[Measure, int],
        language: Language,
    ) -> None:
        self._content, self._grid, self._window, self._numbers = content, grid, window, numbers
        # Without a font for it, Chinese would come out as boxes.
        self._language: Language = language if chinese_font() else "en"
        self._walls = [(wall, part) for wall in content.walls if (part := window.part_of(wall.bar))]
        width, depth = ((high - low) / window.scale for low, high in window.spans)
        self._left, self._bottom = _AXES + _BAND + (ROOM[0] - width) / 2, _BAND + depth
        legend = self._legend(readings)
        self.paper = Paper(self._bottom + _BAND + _AXES + _LEGEND_ROW * (legend[-1][0][1] + 1) + 1)
        self._draw_floor()
        self._draw_walls(readings)
        for way in (0, 1):
            self._draw_axes(way)
        self._draw_legend(legend)
        self.left_out = self._write_indices(readings)
        self._write_names()

    def _at(self, point: Point) -> Point:
        (left, _), (bottom, _) = self._window.spans
        scale = self._window.scale
        return self._left + (point[0] - left) / scale, self._bottom - (point[1] - bottom) / scale

    def _on_paper(self, bar: Bar) -> Bar:
        return Bar(self._at(bar.start), self._at(bar.end), bar.width / self._window.scale)

    def _shown(self, bars: Sequence[Bar]) -> Iterator[Bar]:
        """They go on a little beyond a cut, to show that the plan does."""
        parts = (self._window.part_of(bar, 1.5 * self._window.scale) for bar in bars)
        return (self._on_paper(part) for part in parts if part)

    def _axes(self, way: int) -> list[Axis]:
        low, high = self._window.spans[way]
        return [axis for axis in self._grid.axes[way] if low - 1 <= axis.at <= high + 1]

    def _measure_colour(self, measure: Measure) -> str:
        return _MEASURE_COLOURS[(self._numbers[measure] - 1) % len(_MEASURE_COLOURS)]

    def _draw_floor(self) -> None:
        for way in (0, 1):
            for axis in self._axes(way):
                ends = [(end, axis.at) if way else (axis.at, end) for end in self._window.spans[1 - way]]
                self.paper.dashes(self._at(ends[0]), self._at(ends[1]), "#D0D0D0", 4, 0.08)
        for line in self._shown(self._content.floor_lines):
            self.paper.line([line.start, line.end], "#B8B8B8", 0.08)
        for beam in self._shown(self._content.beams):
            a, b, c, d = band(beam, beam.width)
            self.paper.dashes(a, b, _BEAM)
            self.paper.dashes(d, c, _BEAM)

    def _draw_walls(self, readings: Sequence[Reading]) -> None:
        solids, columns = [], []
        for wall, part in self._walls:
            bar = self._on_paper(part)
            for measure in wall.measures:
                colour = self._measure_colour(measure)
                if not measure.faces:
                    ends = [self._at(end) for end in (wall.bar.start, wall.bar.end) if self._window.holds(end)]
                    columns += [(_square(end, bar.width + 1.2), colour) for end in ends]
                    a, b, c, d = band(bar, bar.width + 1.2)
                    self.paper.dashes(a, b, colour, 2, 0.35)
                    self.paper.dashes(d, c, colour, 2, 0.35)
                elif measure.faces == 2:
                    self.paper.polygon(band(bar, bar.width + 1.3), colour)
                else:
                    # On paper y runs down, which makes the left the right.
                    aside = -wall.indoors * (bar.width + 0.65) / 2
                    face = Segment(bar.point_at(0, aside), bar.point_at(bar.length, aside))
                    self.paper.polygon(band(face, 0.65), colour)
            solids.append(band(bar, bar.width + 1.4 if wall.measures else bar.width))
        # What the piers leave of these outlines are the openings.
        for bar in self._shown([wall.bar for wall in self._content.walls]):
            self.paper.polygon(band(bar, bar.width), "white", "#707070")
        for member, reading in sorted(
            zip(self._content.members, readings, strict=True), key=lambda pair: -pair[1].index
        ):
            for bar in self._shown(member.bars):
                solids.append(band(bar, bar.width))
                self.paper.polygon(solids[-1], _colour(reading))
        for square, colour in columns:
            self.paper.polygon(square, colour, "black")
        self.paper.keep_clear([*solids, *(square for square, _ in columns)])

    def _draw_axes(self, way: int) -> None:
        """Below the plan for x, and to its left for y."""

        def at(along: float, out: float) -> Point:
            return (self._left - _BAND - out, along) if way else (along, self._bottom + _BAND + out)

        axes = sorted(((self._at((axis.at, axis.at))[way], axis) for axis in self._axes(way)), key=lambda pair: pair[0])
        for out, chain in ((3.0, axes), (7.5, [axes[0], axes[-1]] if len(axes) > 2 else [])):
            for place, _ in chain:
                self.paper.line([at(place - 0.5, out + 0.5), at(place + 0.5, out - 0.5)], "black", 0.25)
                self.paper.line([at(place, 0.5), at(place, out + 0.8)], "black", 0.08)
            for (near, first), (far, second) in pairwise(chain):
                self.paper.line([at(near, out), at(far, out)], "black", 0.08)
                words = Words(f"{abs(second.at - first.at):.0f}", size=2.1, is_upright=bool(way))
                side = 1 if way else -1
                self.paper.write(words, (at((near + far) / 2, out + side * step) for step in (1.3, -1.3, 3.7, -3.7)))
        named = [(place, axis) for place, axis in axes if axis.name]
        for (place, axis), moved in zip(named, _spread([place for place, _ in named], 2 * _RADIUS + 0.3), strict=True):
            centre = at(moved, _AXES - _RADIUS - 0.4)
            self.paper.line([at(place, 8.3), at(place, 9.3), at(moved, _AXES - 2 * _RADIUS - 0.4)], "black", 0.08)
            self.paper.circle(centre, _RADIUS)
            self.paper.write(Words(axis.name, size=2.6 if len(axis.name) < 3 else 2.0), [centre])

    def _legend(self, readings: Sequence[Reading]) -> list[tuple[Point, str, Words]]:
        """Each entry with its distance from the left and its row, and the colour of its swatch."""
        entries: list[tuple[str, Text]] = [
            *zip(_COLOURS, map(same, ("< 1.00", "1.00 – 1.10", "≥ 1.10")), strict=True),
            ("white", Text("洞口", "opening")),
        ]
        for is_shown, colour, text in (
            (self._content.beams, _BEAM, Text("梁", "beam")),
            (any(math.isinf(each.index) for each in readings), _GREY, Text("– 无抗震指数", "– no seismic index")),
            (any(each.fails_statically for each in readings), _RED, Text("* 静力验算不满足", "* fails a static check")),
            (any(each.is_undetermined for each in readings), _GREY, Text("? 无法判定", "? undetermined")),
        ):
            entries += [(colour, text)] if is_shown else []
        for measure in sorted(
            {each for wall, _ in self._walls for each in wall.measures}, key=lambda each: self._numbers[each]
        ):
            entries.append((self._measure_colour(measure), same(f"J{self._numbers[measure]}  ") + measure.name))
        placed: list[tuple[Point, str, Words]] = []
        left, row = 4.0, 0
        for swatch, text in entries:
            words = Words(text[self._language])
            while words.extent[0] > WIDTH - 14:
                words = replace(words, size=words.size * 0.9)
            if left + 6 + words.extent[0] > WIDTH - 2:
                left, row = 4.0, row + 1
            placed.append(((left, row), swatch, words))
            left += words.extent[0] + 10
        return placed

    def _draw_legend(self, legend: Sequence[tuple[Point, str, Words]]) -> None:
        for (left, row), colour, words in legend:
            y = self._bottom + _BAND + _AXES + _LEGEND_ROW * (row + 0.7)
            swatch = band(Segment((left, y), (left + 4.5, y)), 1.4)
            if colour == _BEAM:
                self.paper.dashes(swatch[0], swatch[1], _BEAM)
                self.paper.dashes(swatch[3], swatch[2], _BEAM)
            else:
                self.paper.polygon(swatch, colour, "#707070" if colour == "white" else None)
            self.paper.write(words, [(left + 5.7 + words.extent[0] / 2, y)])

    def _write_beside(self, part: Bar, words: Words, rings: int) -> bool:
        """As near to its middle as there is room. From a label that is not next to it, a line leads to it."""
        bar = self._on_paper(part)
        words = replace(words, is_upright=abs(bar.along[1]) > 0.8)
        (width, height), (dx, dy) = words.extent, bar.along
        beside = (bar.width + width * abs(dy) + height * abs(dx)) / 2 + 0.6
        # Above or to the left first, whichever way the wall was typed.
        first = 1 if (dy if words.is_upright else -dx) > 0 else -1
        slides = sorted(range(-int(bar.length / 2), int(bar.length / 2) + 1), key=abs)[:31]
        for ring in range(rings):
            steps = slides if ring < 2 else (0, -2, 2, -4, 4, -6, 6)
            off = beside + (0.7 * ring if ring < 2 else 1.4 * ring)
            centres = (bar.point_at(bar.length / 2 + step, side * off) for step in steps for side in (first, -first))
            if centre := self.paper.write(words, centres):
                if ring >= 2:
                    self.paper.leader(bar.point_at(bar.length / 2), centre)
                return True
        return False

    def _write_indices(self, readings: Sequence[Reading]) -> int:
        labels = []
        for member, reading in zip(self._content.members, readings, strict=True):
            # A pier that a cut passes through is labelled on both sides of it.
            parts = [part for bar in (member.place, *member.bars) if (part := self._window.part_of(bar))]
            if parts:
                colour = "#C00000" if _colour(reading) == _RED else "black"
                labels.append((max(parts, key=lambda part: round(part.length)), Words(reading.text, colour)))
        # A short pier has the fewest places to choose from.
        labels.sort(key=lambda label: (label[1].colour == "black", label[0].length))
        return sum(not self._write_beside(part, words, 7) for part, words in labels)

    def _write_names(self) -> None:
        """The measures' numbers, for a print without colour, and the ids that the axes do not tell."""
        for wall, part in self._walls:
            if wall.measures:
                tags = "+".join(f"J{self._numbers[measure]}" for measure in wall.measures)
                self._write_beside(part, Words(tags, "#0B5394", 2.1), 5)
        for wall, part in self._walls:
            if not (self._grid.is_typed and names_its_axis(wall.id)):
                name = " ".join(wall.id.split()) if wall.id.isascii() or chinese_font() else f"#{wall.row}"
                self._write_beside(part, Words(name if len(name) <= 14 else f"…{name[-12:]}", "#666666", 1.9), 2)
