"""The Symbol font, which has the digits and the usual signs where ASCII has them."""

_PRIVATE = 0xF000  # Office adds this to the codes of a font of symbols
_SIGNS = {0xB0: "°", 0xA2: "′", 0xB2: "″", 0xB1: "±", 0xD7: "·", 0xB4: "×", 0x2D: "−", 0xD6: "√", 0xA5: "∞"}
_SIGNS |= dict(zip(b"abgdeqlmprsfjywD", "αβγδεθλμπρσφφψωΔ", strict=True))
_SIGNS |= {code: chr(code) for code in b" 0123456789.,+=/()"} | {0xB7: "•"}
_CODES = _SIGNS | {_PRIVATE + code: _SIGNS.get(code, "\ufffd") for code in range(0x20, 0x100)}


def as_shown(text: str, font: str | None) -> str:
    """The characters that a text shows in this font.

    >>> as_shown("\\uf02d0.5\\xb0", "Symbol"), as_shown("-a", "Times")
    ('−0.5°', '-a')
    """
    is_symbol = (font or "").rpartition("+")[2].lower() in ("symbol", "symbolmt")  # a PDF's subset has a tag
    return text.translate(_CODES) if is_symbol else text


def sign_at(code: int, font: str | None) -> str:
    """The sign that a file names by its code in a font; � if we do not know it."""
    private = chr(_PRIVATE + code % 0x100)
    return as_shown(private, font).replace(private, "\ufffd")
