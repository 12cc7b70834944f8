"""Whatever the text, a reader returns or raises InputError."""

from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problems import PROBLEMS, RS, InputError, parse_term, read_instance
from problems.formats import read_certificate
from problems.text import decode

pytestmark = pytest.mark.filterwarnings("ignore::problems.errors.InputWarning")

FOLDER = Path(__file__).parents[3] / "examples" / "formats"
SAMPLES = [path.read_text("utf-8") for path in sorted(FOLDER.iterdir())]
SAMPLES += ["((1,2,3),4,3)", "name,start,end,mode\nA,0,1,1", "hnet[let n=(1,a,2), m=B(b,1); (n,m)]"]
PIECES = [*'()[]{},;:=#"\\%-.\n\t\r 019x²₁“\0\ud800', "", "", "9" * 30, "null", "capacity", "seq"]


def _damage(rng):
    text = rng.choice(SAMPLES)
    for _ in range(rng.randint(1, 3)):
        at = rng.randint(0, len(text))
        text = text[:at] + rng.choice(PIECES) + text[at + rng.choice([0, 1, 1, 4, 40, 9999]) :]
    return text


@settings(max_examples=1500)
@given(
    st.randoms(use_true_random=True).map(_damage) | st.text(),
    st.none() | st.sampled_from(list(PROBLEMS)),
    st.sampled_from([None, 2]),
)
def test_readers(text, problem, limit):
    with suppress(InputError):
        instance = read_instance(text, problem, limit)
        assert type(instance).from_json(instance.to_json()) == instance
    with suppress(InputError):
        parse_term(text)
    with suppress(InputError):
        read_certificate(text, RS("A(a,1)"))


@given(st.binary())
def test_decoding(data):
    with suppress(InputError):
        assert "\r" not in decode(data)
