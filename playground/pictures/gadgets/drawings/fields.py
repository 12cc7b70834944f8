"""A problem without a shape, of which only the fields are known."""

import json

from playground.pictures.gadgets.drawings import Drawing
from playground.pictures.gadgets.looks import Looks
from playground.pictures.shapes import FAINT, Picture, Shape, brief
from problems import Problem


def field_shapes(looks: Looks) -> list[Shape]:
    """Each field as JSON, under its name."""
    picture = Picture("", 420)
    for name, value in looks.stage.instance.to_json().items():
        if name not in ("problem", looks.stage.stand_in):
            text = json.dumps(value, ensure_ascii=False, default=str)
            picture.write(name, 14, FAINT)
            picture.write(brief(text, 600), 15)
            picture.height += 6
    return picture.shapes


DRAWING = Drawing(Problem, field_shapes, shows_certificate=False)
