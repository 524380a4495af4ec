"""From stretches of styled text to one token. Here it is decided which raised text is a footnote mark."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Literal, NamedTuple, TypeAlias

from ..page import EMPTY, Token

TextStyle: TypeAlias = Literal["plain", "raised", "lowered", "small", "struck"]

BLANK = "\ufdd0"  # a blank that keeps its width; a noncharacter, so no text holds it
FOOTNOTE_MARK = "a footnote mark"
HIDDEN = "hidden text"
WATERMARK = "a watermark, or other text across the page"
STRUCK = "is struck through, in whole or in part."
LACUNA = "[?]"

_CONTEXT = 40  # characters on either side of a run that tell what it is; more than any figure's last group
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_PRIMES = "′″‴"  # mathematics raises them together with the minutes before them
_SIGNS = re.compile(r"[°′″‴'\"’”*.,·]+")  # these look the same whether the file raises them or not
_SYMBOL_MARK = re.compile(r"[*∗†‡§¶‖]+\)?|\[\w{1,4}\]|\(?(?:[0-9]{1,3}|[a-z])\)|\([*†]+\)")
_FIGURE_END = re.compile(r"[0-9]\u0304?[°′″'\"]*\s?\Z")
_DECIMAL_END = re.compile(r"[.,·][0-9][0-9\s]*[°′″'\"]*\s?\Z")
_WHOLE_NUMBER = re.compile(r"(?:\A|\n|\s\s)\s?[-+−–]?(?!10\s?\Z)[0-9][0-9 ]*(?:[°′″'\"][0-9 ]*)*\Z")
_GOES_ON = re.compile(r"[.,·]?[0-9]|\s?['′’\"″]")
_FRACTION = re.compile(r"[0-9]+\s?[/⁄∕]\s?[0-9]")


class TextRun(NamedTuple):
    """A stretch of text in one style, or a remark at that place.

    The text of an `aside` is not print, for the reason in `remark`. A `doubt` or `defect` is the token's.
    """

    text: str
    kind: TextStyle | Literal["aside", "doubt", "defect"] = "plain"
    remark: str = ""


class Settled(NamedTuple):
    """A token, and what was left out of it."""

    token: Token
    asides: Sequence[TextRun] = ()
    has_guessed: bool = False  # raised digits were taken for a footnote mark by their look alone


def barred(text: str) -> str:
    """The text with a bar over each digit or letter.

    >>> barred("1.") == "1\\u0304."
    True
    """
    return re.sub(rf"([^\s.,·{BLANK}\u0304])(?!\u0304)", "\\1\u0304", text)


def flattened(runs: Iterable[TextRun]) -> str:
    """The print of a part of a formula, where nothing raised is a footnote mark."""
    return "".join(
        f"^{{{run.text}}}" if run.kind == "raised" else run.text for run in runs if run.kind != "aside"
    )


def settle(runs: Sequence[TextRun], *, is_cell: bool = True, may_guess: bool = True) -> Settled:
    """Join the runs of a cell or of a line of text.

    >>> settle([TextRun("3.3166"), TextRun("1", "raised")]).token.text
    '3.3166'
    >>> settle([TextRun("1"), TextRun("3", "raised"), TextRun("/"), TextRun("8", "lowered")]).token.text
    '1 3/8'
    >>> settle([TextRun("12"), TextRun("345", "raised")]).token.text
    '12^{345}'
    """
    if len(runs) == 1 and runs[0].kind == "plain":
        text = _tidy(runs[0].text, is_cell)
        return Settled(Token(text) if text else EMPTY)
    if any(run.kind == "struck" for run in runs):
        runs = _as_before_correction(runs, is_cell)
    asides = [run for run in runs if run.kind == "aside"]
    doubt = next((run.remark for run in runs if run.kind == "doubt"), "")
    defect = next((run.remark for run in runs if run.kind == "defect"), "")
    if defect and "\n" in "".join(run.text for run in runs if run.kind != "aside").strip():
        # In a stack of figures only the one at fault is spoilt.
        runs, defect = [TextRun(LACUNA) if run.kind == "defect" else run for run in runs], ""
    printed = _merged(runs)
    parts: list[str] = []
    before, has_guessed = "", False
    for index, (text, kind, _) in enumerate(printed):
        if kind != "plain" and (core := text.replace(BLANK, " ").strip()):
            after = "".join(run.text[:_CONTEXT] for run in printed[index + 1 : index + 4]).replace(BLANK, " ")
            lead, _, trail = text.replace(BLANK, " ").partition(core)
            verdict = _as_mark(before + lead, core, trail + after) if kind == "raised" else None
            if verdict == "sure" or (verdict and may_guess):
                asides.append(TextRun(core, "aside", FOOTNOTE_MARK))
                has_guessed |= verdict != "sure"
                if verdict == "doubtful":
                    doubt = doubt or f"is followed by a raised {core}, which was taken for a footnote mark."
                text = lead + trail + ("" if is_cell else BLANK * len(core) * after.startswith("  "))
            else:
                text = lead + _written(before + lead, core, trail + after, kind) + trail
        parts.append(text)
        before = (before + text[-_CONTEXT:].replace(BLANK, " "))[-_CONTEXT:]
    return Settled(Token(_tidy("".join(parts), is_cell), defect=defect, doubt=doubt), asides, has_guessed)


def _as_before_correction(runs: Sequence[TextRun], is_cell: bool) -> list[TextRun]:
    """What is struck through is the print, and what follows it is someone's correction.

    No file says where that ends. It is taken to have as many digits as are struck, or to be the rest of the
    cell if all before it is struck. So there is always a doubt.

    >>> settle([TextRun("4.3"), TextRun("1", "struck"), TextRun("589")]).token.text
    '4.3189'
    >>> settle([TextRun("4.3189", "struck"), TextRun(" 4.359")]).token.text
    '4.3189'
    """
    result = [*(run for run in runs if run.kind in ("aside", "doubt")), TextRun("", "doubt", STRUCK)]
    result += [run._replace(text="") for run in runs if run.kind == "defect"]
    printed = _merged(runs)
    struck, is_all_struck = "", True
    for text, kind, _ in printed:
        if kind == "struck":
            result.append(TextRun(struck := text))
            continue
        correction = _correction(struck, text, is_cell and is_all_struck)
        if correction:
            result.append(TextRun(correction.replace(BLANK, " ").strip(), "aside", "a correction"))
        result.append(TextRun(text[len(correction) :], kind))
        struck, is_all_struck = "", is_all_struck and not text.replace(BLANK, "").strip()
    return result


def _correction(struck: str, following: str, is_whole_cell: bool) -> str:
    if not re.search("[0-9]", struck):
        return ""
    if is_whole_cell and re.match(rf"[ {BLANK}]+[-−+]?[0-9]", following):
        return following.partition("\n")[0]
    match = re.match(rf"[0-9.,·]{{1,{len(struck)}}}", following)
    return match[0] if match else ""


def _merged(runs: Sequence[TextRun]) -> list[TextRun]:
    shown = (run for run in runs if run.text and run.kind != "aside")
    printed = (
        TextRun(text, "plain" if run.kind == "defect" or text in _PRIMES else run.kind)
        for run in shown
        for text in (re.split(f"([{_PRIMES}])", run.text) if run.kind == "raised" else [run.text])
        if text
    )
    return [
        TextRun("".join(run.text for run in group), kind)
        for kind, group in groupby(printed, lambda run: run.kind)
    ]


def _as_mark(before: str, raised: str, after: str) -> Literal["sure", "likely", "doubtful"] | None:
    """How safely the raised text can be taken for a footnote mark; None if it is print."""
    if _SYMBOL_MARK.fullmatch(raised):
        # A star before a figure tells that the leading digits have changed.
        return None if raised in "*∗" and re.match(r"\s?[0-9]", after) else "sure"
    if not _FIGURE_END.search(before) or _GOES_ON.match(after) or _FRACTION.match(raised + after):
        return None
    if raised in ("a", "b"):  # the later letters are units: centesimal minutes, days, grades, hours
        return "likely"
    if _DECIMAL_END.search(before):
        if re.fullmatch(r"[1-9]", raised):
            return "likely"
        return "doubtful" if re.fullmatch(r"[1-9][0-9]|[1-9](?:, ?[1-9])+", raised) else None
    return "doubtful" if re.fullmatch(r"[1-9]", raised) and _WHOLE_NUMBER.search(before) else None


def _written(before: str, text: str, after: str, kind: str) -> str:
    is_exponent = kind == "raised" and (before[-1:].isalpha() or before.endswith(")"))
    if _FRACTION.match(text + after) and not is_exponent:
        return " " * before[-1:].isdecimal() + text
    if kind == "raised":
        text = text.replace("◦", "°").replace("∘", "°").replace("∗", "*")
        return text if _SIGNS.fullmatch(text) else "\n".join(f"^{{{line}}}" for line in text.split("\n"))
    begins_figure = not before[-1:].strip() and after[:1].isdecimal()
    return text.translate(_SUBSCRIPTS) if begins_figure and len(text) == 1 else text


def _tidy(text: str, is_cell: bool) -> str:
    if "  " in text:
        text = re.sub("  +", " ", text)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
    if is_cell:
        return "\n".join(line.strip() for line in text.replace(BLANK, " ").split("\n")).rstrip("\n")
    # Fixed blanks set out the columns of a table that is typed as text. An em is as wide as two digits.
    return re.sub(f"[{BLANK}\xa0\u2002\u2007]", " ", text.lstrip(" ")).replace("\u2003", "  ").rstrip()
