"""Small helps for writing to people."""

from collections.abc import Iterable, Sequence


def counted(count: int, noun: str) -> str:
    """A number with its noun.

    >>> counted(1, "call"), counted(2, "activity"), counted(3, "vertex")
    ('1 call', '2 activities', '3 vertices')
    """
    regular = f"{noun[:-1]}ies" if noun.endswith("y") else f"{noun}s"
    plural = "vertices" if noun == "vertex" else regular
    return f"{count:,} {noun if count == 1 else plural}"


def joined(parts: Sequence[str], word: str = "and") -> str:
    """The parts as a sentence lists them.

    >>> joined(["a", "b", "c"]), joined(["a"])
    ('a, b and c', 'a')
    """
    return f"{', '.join(parts[:-1])} {word} {parts[-1]}" if len(parts) > 1 else "".join(parts)


def suggestion(written: object, known: Iterable[str]) -> str:
    """A sentence to add to a message, if `written` looks like a slip for a known word.

    >>> suggestion("taget", ["weights", "target"]), suggestion("cost", ["weights", "target"])
    (". Did you mean 'target'?", '')
    """
    from difflib import get_close_matches

    close = get_close_matches(str(written)[:100].lower(), list(known), n=1, cutoff=0.75)
    return f". Did you mean {close[0]!r}?" if close else ""


def cells(text: str) -> int:
    """How many columns of a terminal `text` takes.

    >>> cells("굽기"), cells("e\\u0301"), cells("ที่นี่"), cells("कुछ")
    (4, 1, 2, 2)
    """
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)
