"""The threshold of a penalty against the size of the instance, beside the map's own default."""

from fractions import Fraction
from itertools import groupby
from math import ceil

from playground.pictures.shapes import (
    ALERT,
    BLUE,
    FAINT,
    INK,
    MARGIN,
    PAPER,
    RULE,
    Box,
    Pen,
    Picture,
    Point,
    Shape,
    Text,
    line,
    text_width,
)
from playground.pictures.ticks import ticks
from reductions.penalties import Survey

_HEIGHT = 280
_NEEDED, _DEFAULT = Pen(BLUE, 2.5), Pen(INK, 1.2, dashed=True)


def survey_picture(survey: Survey) -> Picture:
    """A line for the largest threshold that was found at each size, and one for the default."""
    picture = Picture(f"The penalty that {survey.name} needs, by the number of {survey.unit}")
    picture.heading(picture.description)
    if survey.sizes:
        _plot(picture, survey)
        _legend(picture, has_failures=bool(survey.failures))
    if survey.status != "searched":
        picture.write(f"{survey.status.capitalize()}: {survey.headline}.", colour=ALERT)
    picture.write(survey.caveat, 12, FAINT)
    return picture


def _plot(picture: Picture, survey: Survey) -> None:
    needed = {size.items: size.most.needed for size in survey.sizes}
    defaults: dict[int, Fraction] = {
        s.items: s.most.default for s in survey.sizes if s.most.default is not None
    }
    highest = max([*needed.values(), *defaults.values()]) or Fraction(1)
    parts = 1  # of a unit, since ticks are whole
    while highest * parts < 10:
        parts *= 10
    end, widest = ceil(highest * parts * Fraction(11, 10)), max(needed) + 1
    levels = [(Fraction(n, parts), text) for n, text in ticks(end, _HEIGHT, letter=9)]
    labels = [text if parts == 1 else f"{float(level):g}" for level, text in levels]
    left = MARGIN + 28 + max(text_width(label, 11) for label in labels)
    right, bottom = picture.width - MARGIN, picture.height + 8 + _HEIGHT

    def at(size: int, penalty: Fraction) -> Point:
        height = _HEIGHT * max(0.0, float(penalty * parts / end))
        return left + (right - left) * size / widest, bottom - height

    shapes = picture.shapes
    for (level, _), label in zip(levels, labels, strict=True):
        shapes.append(line([at(0, level), at(widest, level)], Pen(RULE if level else FAINT)))
        shapes.append(Text(left - 10, at(0, level)[1], label, 11, "end", FAINT))
    for size, label in ticks(widest - 1, right - left, letter=8):
        shapes.append(Text(at(size, Fraction(0))[0], bottom + 14, label, 11, "middle", FAINT))
    shapes.append(Text(MARGIN + 6, bottom - _HEIGHT / 2, "penalty", 12, "middle", upright=True))
    shapes.append(Text((left + right) / 2, bottom + 34, survey.unit, 12, "middle"))
    hopeless = {size.items for size in survey.sizes if size.most.status == "impossible"}
    for size in hopeless:
        needed[size] = Fraction(end, parts)
        x, y = at(size, needed[size])
        shapes.append(Text(x, y + 18, "none works", 11, "middle", ALERT))
    for is_gap, sizes in groupby(needed, hopeless.__contains__):
        if not is_gap:
            shapes += _series([at(size, needed[size]) for size in sizes], _NEEDED, BLUE, 5)
    shapes += _series([at(*each) for each in defaults.items()], _DEFAULT, PAPER, 3)
    shapes += (_ring(at(each.items, needed[each.items])) for each in survey.failures)
    picture.height = bottom + 54


def _legend(picture: Picture, has_failures: bool) -> None:
    entries = [
        (_NEEDED, BLUE, 5, "the largest threshold that was found; the penalty must exceed it"),
        (_DEFAULT, PAPER, 3, "the map's own penalty on that instance"),
    ]
    for pen, fill, radius, text in entries:
        y = picture.height + 8
        picture.shapes += _series([(MARGIN + 6, y), (MARGIN + 32, y)], pen, fill, radius)
        picture.shapes.append(Text(MARGIN + 48, y, text, 12))
        picture.height += 20
    if has_failures:
        y, text = picture.height + 8, "the map's own penalty is wrong on an instance of this size"
        picture.shapes += [_ring((MARGIN + 19, y)), Text(MARGIN + 48, y, text, 12, colour=ALERT)]
        picture.height += 20
    picture.height += 6


def _series(points: list[Point], pen: Pen, fill: str, radius: float) -> list[Shape]:
    dots = [_dot(point, radius, fill, Pen(pen.colour)) for point in points]
    return [line(points, pen), *dots] if points else []


def _ring(point: Point) -> Box:
    return _dot(point, 8, None, Pen(ALERT, 1.8))


def _dot(point: Point, radius: float, fill: str | None, pen: Pen) -> Box:
    return Box(point[0] - radius, point[1] - radius, 2 * radius, 2 * radius, fill, pen, radius)
