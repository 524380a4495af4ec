"""The neural network that reads one word's picture. It lies inside rapidocr's wheel: nothing is fetched."""

import math
from collections.abc import Sequence
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import cv2
import numpy as np
import onnxruntime
from numpy.typing import NDArray

from ...errors import JordanTablesError
from .ink import Grey

_ROWS = 48  # of the network's input
_BATCH_COLUMNS = 2400
_WIDEST = 1600
_IMPOSSIBLE = 1e-5  # so that one bad reading does not outvote the others

# What may stand in a figure, each with the signs whose likelihood counts towards it.
_FIGURE_SIGNS = {
    "0": "0OoоΟο〇○⁰₀", "1": "1IlıiІɪⅠ¹₁", "2": "2²₂zZ", "3": "3³₃", "4": "4⁴₄", "5": "5Ss⁵₅", "6": "6⁶₆б",
    "7": "7⁷₇", "8": "8⁸₈", "9": "9⁹₉", ".": ".·•．", ",": ",，", "-": "-−–—一", "+": "+", "°": "°º˚",
    "′": "′'’‘", "″": "″\"”“", "/": "/⁄", "*": "*", "%": "%", " ": " ",
} | {sign: sign for sign in "¼½¾⅛⅜⅝⅞⅓⅔"}  # fmt: skip


class Guess(NamedTuple):
    text: str
    odds: Sequence[float]  # of each character

    @property
    def weakest(self) -> float:
        return min(self.odds, default=0.0)


class Guesses(NamedTuple):
    free: Guess  # among all characters
    figure: Guess  # among those of a figure
    figureness: float  # how much of the likelihood those hold, at a typical character
    digits: NDArray[np.float32]  # for each frame, the odds of 0 to 9 and of anything else

    def likelihood(self, digits: str) -> float:
        """The logarithm of the odds that the word has just these digits, summed over all alignments."""
        states = [10, *(state for digit in digits for state in (int(digit), 10))]
        may_skip = np.array([at > 1 and states[at] != states[at - 2] for at in range(len(states))])
        odds = np.zeros(len(states) + 2)
        odds[2] = 1
        for frame in self.digits[:, states]:
            odds[2:] = (odds[2:] + odds[1:-1] + odds[:-2] * may_skip) * frame
        return math.log(odds[-2:].sum() + _IMPOSSIBLE)


class Recogniser:
    def __init__(self) -> None:
        spec = find_spec("rapidocr")
        folder = Path(spec.origin).parent if spec and spec.origin else Path()
        model = max((folder / "models").glob("*_rec_*.onnx"), default=None)
        if model is None:
            raise JordanTablesError(
                'cannot be read, as rapidocr has no model. Run: pip install "rapidocr==3.10.*"'
            )
        # For a program that loaded onnxruntime before us, and for the builds that trace through Windows.
        onnxruntime.disable_telemetry_events()
        options = onnxruntime.SessionOptions()
        options.log_severity_level = 3
        options.enable_cpu_mem_arena = False  # it would keep the memory of every batch's shape
        options.add_session_config_entry("session.intra_op.allow_spinning", "0")
        self._session = onnxruntime.InferenceSession(str(model), options, providers=["CPUExecutionProvider"])
        self._signs = ["", *self._session.get_modelmeta().custom_metadata_map["character"].split("\n")]
        self._signs = [*self._signs[: self._session.get_outputs()[0].shape[2] - 1], " "]
        index = {sign: at for at, sign in enumerate(self._signs)}
        self._figure_signs = ["", *_FIGURE_SIGNS]
        self._pools = [
            [0],
            *([index[sign] for sign in signs if sign in index] for signs in _FIGURE_SIGNS.values()),
        ]

    def read(self, crops: Sequence[Grey]) -> list[Guesses]:
        """Crops of like width go through the network together."""
        widths = [min(_WIDEST, max(16, round(crop.shape[1] * _ROWS / crop.shape[0]))) for crop in crops]
        order = sorted(range(len(crops)), key=widths.__getitem__)
        results: dict[int, Guesses] = {}
        while order:
            width = math.ceil(widths[order[-1]] / 16) * 16
            batch = [at for at in order[-max(1, _BATCH_COLUMNS // width) :] if widths[at] > width - 16]
            del order[-len(batch) :]
            paper = np.full((len(batch), _ROWS, width), 255, np.uint8)
            for row, at in enumerate(batch):
                paper[row, :, : widths[at]] = cv2.resize(
                    crops[at], (widths[at], _ROWS), interpolation=cv2.INTER_CUBIC
                )
            pixels = np.repeat((paper / np.float32(127.5) - 1)[:, None], 3, axis=1)
            odds = self._session.run(None, {self._session.get_inputs()[0].name: pixels})[0]
            results |= {at: self._decoded(own) for at, own in zip(batch, odds, strict=True)}
        return [results[at] for at in range(len(crops))]

    def _decoded(self, odds: NDArray[np.float32]) -> Guesses:
        pooled = np.stack([odds[:, pool].sum(axis=1) for pool in self._pools], axis=1)
        written = odds.argmax(axis=1) > 0
        shares = pooled[written, 1:].sum(axis=1)
        # Where the network sees a sign that no figure has, the likeliest one of a figure takes its place.
        pooled[written, 0] = 0
        digits = np.column_stack([pooled[:, 1:11], pooled[:, 0] + pooled[:, 11:].sum(axis=1)])
        return Guesses(
            _greedy(odds, self._signs),
            _greedy(pooled, self._figure_signs),
            float(shares.mean()) if len(shares) else 0.0,
            digits / np.maximum(digits.sum(axis=1, keepdims=True), 1e-9),
        )


def _greedy(odds: NDArray[np.float32], signs: Sequence[str]) -> Guess:
    """The likeliest sign of each frame, without repeats and blanks."""
    found: list[tuple[str, float]] = []
    last = 0
    for best, chance in zip(odds.argmax(axis=1).tolist(), odds.max(axis=1).tolist(), strict=True):
        if best and best != last:
            found.append((signs[best], chance))
        elif best:
            found[-1] = found[-1][0], max(chance, found[-1][1])
        last = best
    return Guess(
        "".join(sign for sign, _ in found).strip(), [chance for sign, chance in found if sign.isalnum()]
    )


@cache
def recogniser() -> Recogniser:
    """The one recogniser of this process, loaded on first use."""
    return Recogniser()
