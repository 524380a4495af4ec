"""What each column of a run of figures is: by its head, by its position, or as the user says."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ..errors import JordanTablesError, quoted, suggestion
from ..tables.definition import Column, Definition, Field
from .grid import Line
from .heads import NOTE, PLACE, Heads
from .options import SKIP
from .sample import Sample, is_angle
from .sections import Axis

_PART_HEAD = re.compile(r"['′’\"″”]{0,2}|.{0,12}?\W*(?:min|se[ck])[a-z]*\W*|.{0,12}\W['′\"″]\W?", re.I)


@dataclass
class Block:
    """One table of those that may stand side by side. An angle may take up to three positions."""

    positions: dict[str, list[int]] = field(default_factory=dict)
    axis_value: str = ""
    shared: int | None = None  # a position whose rows belong to several columns in turn


@dataclass
class Layout:
    blocks: list[Block]
    heads: list[str]
    named: set[str]
    unused: list[int]
    axis: Axis | None = None

    @property
    def foreign(self) -> int:
        """How many columns of figures no head vouches for."""
        guessed = {name for block in self.blocks for name in block.positions} - self.named
        return len(guessed) + len(self.unused)


def _with_angle_marks(heads: list[str]) -> list[str]:
    """The heads d, m, s stand for the parts of an angle, not for a column m."""
    for at in range(len(heads) - 2):
        if [head.lower() for head in heads[at : at + 3]] == ["d", "m", "s"]:
            heads[at : at + 3] = "°′″"
    return heads


class Arranger:
    def __init__(self, definition: Definition, heads: Heads, data: list[Line]) -> None:
        self._definition = definition
        self._heads = heads
        self._sample = Sample(data)
        self._figures = [at for at in self._sample.figures if at not in self._sample.strays]

    def by_heads(self, head_lines: list[Line], axis: Axis | None, in_order: bool) -> Layout | None:
        """`in_order`: the heads need not stand above their columns, and only their order counts."""
        rows = [_with_angle_marks([cell.text for cell in line.cells]) for line in reversed(head_lines)]
        rows.sort(key=lambda row: -len({each.name for each in self._heads.assign(row).values()}))
        roles: dict[int, Field] = {}
        for row in rows:
            free = ["" if position in roles else text for position, text in enumerate(row)]
            roles |= self._heads.assign(free, taken=list(roles.values()))
        if not roles.keys() - {position for position, each in roles.items() if each in (PLACE, NOTE)}:
            return None
        named = {each.name for each in roles.values()}
        width = max(*map(len, rows), *(position + 1 for position in self._sample.cells), 0)
        heads = [next((row[at] for row in rows if at < len(row) and row[at]), "") for at in range(width)]
        columns = len(self._sample.cells) - len(self._sample.strays)
        if in_order and len(roles) == sum(map(bool, rows[0])) < columns:
            tiled = self._tile([each for _, each in sorted(roles.items())], self._figures)
            return Layout(tiled, [], named, self._unused(tiled)) if tiled else None
        if axis and len(axis.values) > 1 and sum(isinstance(each, Column) for each in roles.values()) < 2:
            return self.double_entry(axis, roles)
        blocks = self._split(roles, heads)
        self._fill(blocks, heads)
        return self._finish(blocks, heads, named, axis)

    def by_position(self) -> Layout | None:
        definition = self._definition
        for count in range(len(definition.columns), 0, -1):
            if blocks := self._tile(
                [*definition.numeric_arguments, *definition.columns[:count]], self._figures
            ):
                words = [
                    position
                    for position in sorted(self._sample.cells)
                    if position not in self._sample.figures
                ]
                labels = [argument for argument in definition.arguments if argument.kind == "label"]
                blocks[0].positions |= {
                    label.name: [position] for label, position in zip(labels, words, strict=False)
                }
                return Layout(blocks, [], set(), self._unused(blocks))
        return None

    def as_told(self, names: Sequence[str]) -> Layout | None:
        fields = {each.name: each for each in self._definition.fields}
        blocks = [Block()]
        for position, name in enumerate(names):
            if name == SKIP:
                continue
            if name not in fields:
                raise JordanTablesError(f"--columns: no column {quoted(name)}. {suggestion(name, fields)}")
            is_further_part = position > 0 and names[position - 1] == name and is_angle(fields[name])
            if name in blocks[-1].positions and not is_further_part:
                blocks.append(Block())
            blocks[-1].positions.setdefault(name, []).append(position)
        return self._finish(blocks, [], set(names), None)

    def double_entry(self, axis: Axis, roles: dict[int, Field]) -> Layout | None:
        """The rows give one argument, or its coarse part, and the heads the other."""
        definition, starts = self._definition, sorted(axis.values)
        left = [position for position in self._figures if position < starts[0]]
        down = definition.numeric_arguments
        if len(down) > 1:
            in_corner = self._heads.names_argument(axis.line.at(0).text) or roles.get(0)
            across = self._heads.names_argument(axis.name) or next(
                each for each in down[::-1] if each != in_corner
            )
            down = [argument for argument in down if argument != across]
        stub = self._tile(down, left)
        if not stub or len(stub) > 1:
            return None
        only = [each for each in roles.values() if isinstance(each, Column)]
        blocks = []
        for start, end in zip(starts, [*starts[1:], starts[-1] + starts[-1] - starts[-2]], strict=True):
            own = [position for position in self._figures if start <= position < end]
            block = Block(dict(stub[0].positions), axis.values[start])
            if len(own) == 1 and not only:
                block.shared = own[0]
            elif values := self._tile(only or definition.columns[: len(own)], own):
                block.positions |= values[0].positions
            blocks.append(block)
        named = {each.name for each in definition.fields}
        return Layout(blocks, [], named, self._unused(blocks), axis)

    def _split(self, roles: dict[int, Field], heads: list[str]) -> list[Block]:
        """A new block begins where a name comes again."""
        blocks = [Block()]
        position = 0
        while position < len(heads):
            each, parts = roles.get(position), [position]
            while each and is_angle(each) and self._sample.continues_angle(parts):
                following = parts[-1] + 1
                if roles.get(following) is not each and (
                    following in roles or not _PART_HEAD.fullmatch(heads[following])
                ):
                    break
                parts.append(following)
            has_free_neighbour = position + 1 < len(heads) and not heads[position + 1]
            if (
                isinstance(each, Column)
                and has_free_neighbour
                and self._sample.continues_number(each, position)
            ):
                parts.append(position + 1)
            if each:
                if each.name in blocks[-1].positions:
                    blocks.append(Block())
                blocks[-1].positions[each.name] = parts
            position = parts[-1] + 1
        return blocks

    def _fill(self, blocks: list[Block], heads: list[str]) -> None:
        """Give the fields that no head names to the columns left over, if their number leaves no doubt."""
        definition = self._definition
        starts = [min(min(parts) for parts in block.positions.values()) for block in blocks]
        for index, block in enumerate(blocks):
            free = self._unused(blocks)
            before = [at for at in free if at < starts[index]]
            if index:  # a later block's argument stands under the same head as the first block's
                stub_heads = {heads[at] for at in range(starts[0])}
                before = [at for at in before if at == starts[index] - 1 and heads[at] in stub_heads]
            missing = [each for each in definition.numeric_arguments if each.name not in block.positions]
            if missing and (stub := self._tile(missing, before)) and len(stub) == 1:
                block.positions |= stub[0].positions
            end = starts[index + 1] if index + 1 < len(blocks) else max(self._figures, default=0) + 1
            inside = [position for position in self._unused(blocks) if starts[index] < position < end]
            wanted = [column for column in definition.columns if column.name not in block.positions]
            if len(wanted) == len(definition.columns) and not index:
                wanted = wanted[: len(inside)]
            elif len(wanted) != len(inside):
                wanted = [column for column in wanted if not column.is_difference]
            if wanted and (values := self._tile(wanted, inside)) and len(values) == 1:
                block.positions |= values[0].positions

    def _tile(self, fields: Sequence[Field], positions: list[int]) -> list[Block] | None:
        """Lay the fields over the positions, once or again and again, with none left over."""
        for splits_angles in (True, False):
            blocks, rest = [], list(positions)
            while rest:
                block = Block()
                for each in fields:
                    parts, rest = rest[:1], rest[1:]
                    while (
                        splits_angles
                        and parts
                        and is_angle(each)
                        and rest[:1] == [parts[-1] + 1]
                        and self._sample.continues_angle(parts)
                    ):
                        parts.append(rest.pop(0))
                    if parts and self._sample.fits(each, parts[0]):
                        block.positions[each.name] = parts
                blocks.append(block)
            if blocks and all(len(block.positions) == len(fields) for block in blocks):
                return blocks
        return None

    def _unused(self, blocks: list[Block]) -> list[int]:
        used = {at for block in blocks for parts in block.positions.values() for at in parts}
        return [
            at
            for at in self._sample.figures
            if at not in used and all(block.shared != at for block in blocks)
        ]

    def _finish(
        self, blocks: list[Block], heads: list[str], named: set[str], axis: Axis | None
    ) -> Layout | None:
        """Keep the blocks that have a column of values and can be given all their arguments."""
        definition, kept = self._definition, []
        previous_end = -1
        for block in blocks:
            end = max((max(parts) for parts in block.positions.values()), default=-1)
            titles = [value for at, value in axis.values.items() if previous_end < at <= end] if axis else []
            previous_end = end
            if titles:
                block.axis_value = titles[0]
                stub = {
                    each.name: blocks[0].positions[each.name]
                    for each in definition.arguments
                    if each.name in blocks[0].positions
                }
                block.positions = stub | block.positions
            missing = sum(each.name not in block.positions for each in definition.numeric_arguments)
            given_above = bool(titles) and len(definition.numeric_arguments) > 1
            if missing <= given_above and any(
                column.name in block.positions for column in definition.columns
            ):
                kept.append(block)
        return Layout(kept, heads, named, self._unused(kept), axis) if kept else None
