"""Which Windows code page a text is in. Its bytes do not say, so this is a guess."""

import re
from contextlib import suppress

from problems.errors import InputError

WESTERN = "cp1252"
_PAGES = [f"cp{number}" for number in (*range(1250, 1258), 874, 932, 936, 949, 950)]
_SAMPLE = 100_000  # bytes
# What Western text in Windows-1252 hardly has.
_NOT_WESTERN = rb"""(?x)
    [\xa1-\xff]{3}                 # three accented letters in a row
    | [\x81\x8d\x8f\x90\x9d]       # bytes without a meaning
    | ([\x82-\x9f][\x40-\xfc]){2}  # two letters of two bytes each
    # A sign within a word, such as a superscript or a fraction.
    | [A-Za-z] [\x83\x86-\x89\xa1-\xa6\xa8\xac\xaf\xb1\xb3\xb6\xb8\xb9\xbc-\xbf]+ [a-z]
"""


def from_code_page(data: bytes) -> tuple[str, str]:
    """The text, and the name of its code page. Different words always stay different.

    >>> from_code_page("Tür".encode("cp1252")), from_code_page("기초 벽 지붕".encode("cp949"))
    (('Tür', 'Windows-1252'), ('기초 벽 지붕', 'Windows-949'))
    """
    sample = data[:_SAMPLE]
    guesses = _guesses(sample) if re.search(_NOT_WESTERN, sample) else []
    for page in *guesses, WESTERN, *_PAGES:
        with suppress(UnicodeDecodeError):
            return data.decode(page), page.replace("cp", "Windows-")
    raise InputError("this is not text in UTF-8, UTF-16 or a Windows code page")


def _guesses(sample: bytes) -> list[str]:
    """The likeliest first. A detector does best on few words, without the numbers around them."""
    import codecs

    import chardet

    words = (word for word in re.split(rb'[\s,;:()"]+', sample) if not word.isascii())
    found = chardet.detect_all(
        b" ".join(dict.fromkeys(words)), ignore_threshold=True, include_encodings=_PAGES
    )
    names = (codecs.lookup(name).name for each in found if (name := each["encoding"]))
    wider = {"gb18030": "cp936", "gbk": "cp936", "big5": "cp950", "big5hkscs": "cp950"}
    return [wider.get(name, name) for name in names]
