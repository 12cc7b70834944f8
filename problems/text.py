"""From bytes as people save them to text that the readers can parse."""

from problems.errors import InputError

_LOOKALIKES = {0xFF01 + i: 0x21 + i for i in range(94)} | {0x2080 + i: 0x30 + i for i in range(10)}


def decode(data: bytes) -> str:
    """The text in `data`."""
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        raise InputError(f"byte {error.start + 1} is not UTF-8") from None


def tidy(text: str) -> str:
    """Replace the look-alikes of pasted text by their ASCII forms."""
    return text if text.isascii() else text.translate(_LOOKALIKES)
