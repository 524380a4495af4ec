"""Binary files told by their first bytes, those that are not read too, so that a refusal can name them."""

import re

from ...errors import JordanTablesError

ZIP = (b"PK\x03\x04", b"PK\x05\x06")
COMPOUND_FILE = b"\xd0\xcf\x11\xe0"

_PDF = re.compile(rb"\s*%PDF-|.{0,1024}?%PDF-\d\.\d[\r\n]+%[\x80-\xff]", re.S)  # readers allow a prefix
_PICTURES = {
    rb"\x89PNG": "PNG",
    rb"\xff\xd8\xff": "JPEG",
    rb"II[*+]\0|MM\0[*+]": "TIFF",
    rb"GIF8[79]a": "GIF",
    rb"RIFF....WEBP": "WebP",
    rb"\0\0\0\x0cjP  |\xff\x4f\xff\x51": "JPEG 2000",
    rb"BM....\0\0\0\0": "BMP",
    rb"....ftyp(?:hei[cx]|mif1|avif)": "HEIF",
    rb"P[4-6]\n(?:#[^\n]*\n)*\d+ \d+\n": "Netpbm",
}
SAVE_AS_PNG = "Save it as PNG or JPEG."
UNPACK = "Unpack it, and give the file that holds the table."
_OTHERS = {
    rb"AT&TFORM": "a DjVu document. Give its text layer as hOCR (djvu2hocr) or as text (djvutxt).",
    rb"\{\\rtf": "an RTF document. Save it as docx.",
    rb"%!PS": "a PostScript file. Convert it to PDF.",
    rb"\xf7\x02\x01\x83": "a DVI file. Give its LaTeX source, or convert it to PDF.",
    rb"\x1f\x8b": f"compressed with gzip. {UNPACK}",
    rb"BZh[1-9]1AY&SY": f"compressed with bzip2. {UNPACK}",
    rb"\xfd7zXZ": f"compressed with xz. {UNPACK}",
    rb"\x28\xb5\x2f\xfd": f"compressed with Zstandard. {UNPACK}",
    rb"7z\xbc\xaf": f"a 7z archive. {UNPACK}",
    rb"Rar!\x1a": f"a RAR archive. {UNPACK}",
    rb".{257}ustar[\0 ]": f"a tar archive. {UNPACK}",
    rb"SQLite format 3\0": "an SQLite database. Export the table as CSV.",
    rb"PAR1\x15": "a Parquet file. Export the table as CSV.",
    rb".{60}BOOKMOBI": "a Kindle book. Give its HTML or text edition.",
}


def picture_format(data: bytes) -> str | None:
    """The name of the picture format that these bytes begin, if any.

    >>> picture_format(b"GIF89a")
    'GIF'
    """
    return next((name for start, name in _PICTURES.items() if re.match(start, data, re.S)), None)


def is_pdf(data: bytes) -> bool:
    """Whether these bytes begin a PDF."""
    return bool(_PDF.match(data))


def refuse_known(data: bytes) -> None:
    """Raise an error that says what the file is and what to do, if it is of a kind that is not read."""
    if picture_format(data) == "HEIF":
        raise JordanTablesError(f"is a picture (HEIF). {SAVE_AS_PNG}")
    for start, what in _OTHERS.items():
        if re.match(start, data, re.S):
            raise JordanTablesError(f"is {what}")
