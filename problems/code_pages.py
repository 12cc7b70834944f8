"""Which Windows code page a text is in. Its bytes do not say, so this is a guess."""

import re
from contextlib import suppress

from problems.errors import InputError

WESTERN = "cp1252"
_PAGES = [f"cp{number}" for number in (*range(1250, 1258), 874, 932, 936, 949, 950)]
_SAMPLE = 100_000  # bytes
_SIGN = rb"[\x83\x86-\x89\xa1-\xa6\xa8\xac\xaf\xb1\xb3\xb6\xb8\xb9\xbc-\xbf]"  # as ± and ¼ are
# Read as Windows-1252, this has a byte without a meaning, or a sign in the midst of a word.
_GARBLED = rb"[\x81\x8d\x8f\x90\x9d]|[A-Za-z\xc0-\xff]%b+[a-z\xc0-\xff]|%b{2}" % (_SIGN, _SIGN)
_ALL_ACCENTS = rb"[\xa1-\xff]{5,}"  # one such word may be a trial of the keyboard
_TWO_KANJI = rb"([\x82-\x9f][\x40-\xfc]){2}"  # in Windows-932; other pages have punctuation there
_ODD = rb"[\xa1-\xff]{3}|" + _TWO_KANJI
_SURE_ENOUGH = 0.12  # chardet gives up to 0.1 to other pages for strings such as äöü


def from_code_page(data: bytes) -> tuple[str, str]:
    """The text, and the name of its code page.

    >>> from_code_page("Tür".encode("cp1252")), from_code_page("기초 벽 지붕".encode("cp949"))
    (('Tür', 'Windows-1252'), ('기초 벽 지붕', 'Windows-949'))
    """
    first = len(data) - len(data.lstrip(bytes(range(0x80))))
    sample = data[max(0, first - 100) : first + _SAMPLE]
    not_western = re.search(_GARBLED, sample) or len(set(re.findall(_ALL_ACCENTS, sample))) > 1
    detected = _detected(sample) if not_western or re.search(_ODD, sample) else []
    guesses = [page for page, confidence in detected if confidence >= _SURE_ENOUGH]
    if not_western:
        guesses += ["cp932"] if re.search(_TWO_KANJI, sample) else []
        guesses += [page for page, _ in detected]
    for page in *guesses, WESTERN, *_PAGES:
        with suppress(UnicodeDecodeError):
            return data.decode(page), page.replace("cp", "Windows-")
    raise InputError("this is not text in UTF-8, UTF-16 or a Windows code page")


def _detected(sample: bytes) -> list[tuple[str, float]]:
    """Pages with their confidence, the likeliest first."""
    import codecs

    import chardet

    # A detector does best on few words, without the numbers around them.
    words = (word for word in re.split(rb'[\s,;:()"]+', sample) if not word.isascii())
    found = chardet.detect_all(
        b" ".join(dict.fromkeys(words)), ignore_threshold=True, include_encodings=_PAGES
    )
    named = ((codecs.lookup(e["encoding"]).name, e["confidence"]) for e in found if e["encoding"])
    wider = {"gb18030": "cp936", "gbk": "cp936", "big5": "cp950", "big5hkscs": "cp950"}
    return [(wider.get(name, name), confidence) for name, confidence in named]
