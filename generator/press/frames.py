"""Panels side by side in one ruled frame: where every line of figures, head and rule stands.

Lengths are in CSS pixels, or in quads where their names say so.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from .figure_font import QUADS_PER_EM, blank, widths_in_quads
from .fonts import text_width_em
from .strips import GROUP, Strip
from .typesetting import as_plain

HEAD_SCALE = 0.9
_HEAD_LINE = 1.2
_GROUP_GAP = 0.45
"""In lines."""
_BORDER = 3
"""From the outer rule to the inner."""
_LEAST_PADDING_QUADS, _MOST_PADDING_QUADS = 3, 22
_PANEL_GAP_QUADS = 1


class Type(NamedTuple):
    size: float
    """A multiple of a quarter pixel, so that Pango sets every quad exactly."""
    leading: float

    def quads_in(self, width: float) -> int:
        return int((width - 2 * _BORDER) / self.size * QUADS_PER_EM)

    def head_height(self, lines: int = 2) -> float:
        return self.size * (lines * _HEAD_LINE * HEAD_SCALE + 0.7)

    def frame_height(self, rows: int, head_lines: int = 2) -> float:
        lines = rows + (math.ceil(rows / GROUP) + 0.5) * _GROUP_GAP
        return 2 * _BORDER + self.head_height(head_lines) + lines * self.leading


@lru_cache(maxsize=256)
def _head_quads(text: str) -> int:
    return math.ceil(text_width_em(as_plain(text)) * HEAD_SCALE * QUADS_PER_EM) + 2


class Panel:
    def __init__(self, strips: list[Strip], rows: range) -> None:
        self.strips, self.rows = strips, rows
        self.cell_quads = [widths_in_quads(strip.cells) for strip in strips]
        self.slot_quads = [
            max(max(widths) + _LEAST_PADDING_QUADS, _head_quads(strip.names[-1]))
            for strip, widths in zip(strips, self.cell_quads, strict=True)
        ]


def quads_needed(panels: Sequence[Panel]) -> int:
    return sum(sum(panel.slot_quads) + _PANEL_GAP_QUADS for panel in panels) - _PANEL_GAP_QUADS


class ColumnHead(NamedTuple):
    left: float
    width: float
    top: float
    name: str
    symbol: str


@dataclass(frozen=True)
class Frame:
    type: Type
    width: float
    height: float
    heads: list[ColumnHead]
    groups: list[str]
    """Five lines each, running across all the panels."""
    text_left: float
    text_top: float
    group_gap: float
    outer_rule: str
    inner_rules: str
    column_rules: str
    """As SVG paths."""


def _slots(panels: Sequence[Panel], room: int) -> list[list[int]]:
    """Each column's width: alike from panel to panel if there is room, and sharing what is left."""
    slots = [panel.slot_quads for panel in panels]
    room -= _PANEL_GAP_QUADS * (len(panels) - 1)
    alike = [max(widths) for widths in zip(*slots, strict=True)]
    if sum(alike) * len(panels) <= room:
        slots = [alike] * len(panels)
    spare, columns = (room - sum(map(sum, slots))) // len(panels), len(alike)
    each, extra = divmod(min(spare, columns * _MOST_PADDING_QUADS), columns)
    return [[slot + each + (i < extra) for i, slot in enumerate(panel)] for panel in slots]


def _lines(panels: Sequence[Panel], slots: list[list[int]]) -> list[str]:
    depth = max(len(panel.strips[0].cells) for panel in panels)
    columns, owed = [], 0
    for panel, panel_slots in zip(panels, slots, strict=True):
        for strip, widths, slot in zip(panel.strips, panel.cell_quads, panel_slots, strict=True):
            after = (slot - max(widths)) // 2
            reach = owed + slot - after
            cells = [blank(reach - w) + cell for cell, w in zip(strip.cells, widths, strict=True)]
            columns.append(cells + [blank(reach)] * (depth - len(cells)))
            owed = after
        owed += _PANEL_GAP_QUADS
    return ["".join(cells).rstrip() for cells in zip(*columns, strict=True)]


def compose(panels: Sequence[Panel], type_: Type, width: float, boxed: bool) -> Frame:
    """``boxed`` is the period's ruling; without it there are few rules, and none at the sides."""
    slots, quad = _slots(panels, type_.quads_in(width)), type_.size / QUADS_PER_EM
    lines = _lines(panels, slots)
    head_lines = 1 + any(strip.symbol for strip in panels[0].strips)
    height, under_heads = (
        type_.frame_height(len(lines), head_lines),
        _BORDER + type_.head_height(head_lines),
    )
    narrowest: dict[tuple[str, ...], int] = {}  # so that like columns are headed alike
    for panel, panel_slots in zip(panels, slots, strict=True):
        for strip, slot in zip(panel.strips, panel_slots, strict=True):
            narrowest[strip.names] = min(slot, narrowest.get(strip.names, slot))
    heads, panel_edges, column_edges, x = [], [], [], float(_BORDER)
    for panel, panel_slots in zip(panels, slots, strict=True):
        panel_edges.append(x)
        for strip, slot in zip(panel.strips, panel_slots, strict=True):
            name = next(name for name in strip.names if _head_quads(name) <= narrowest[strip.names])
            symbol = strip.symbol if _head_quads(strip.symbol) <= slot else ""
            unused = (head_lines - 1 - bool(symbol)) * _HEAD_LINE * HEAD_SCALE
            top = _BORDER + type_.size * (0.33 + unused / 2)
            heads.append(ColumnHead(x, slot * quad, round(top, 2), name, symbol))
            column_edges.append(x := x + slot * quad)
        panel_edges.append(column_edges.pop())
        x += _PANEL_GAP_QUADS * quad
    right, foot = panel_edges[-1], height - _BORDER

    def upright(edges: list[float]) -> str:
        return "".join(f"M{edge:.2f} {_BORDER}V{foot:.2f}" for edge in edges)

    def across(*levels: float) -> str:
        sides = list(zip(panel_edges[::2], panel_edges[1::2], strict=True))
        return "".join(f"M{a:.2f} {y:.2f}H{b:.2f}" for y in levels for a, b in sides)

    if boxed:
        outer = f"M.6 .6H{right + _BORDER - 0.6:.2f}V{height - 0.6:.2f}H.6Z"
        rules = (
            outer,
            across(_BORDER, under_heads, foot) + upright(panel_edges),
            upright(column_edges),
        )
    else:
        panel_edges = [
            edge + shift
            for edge, shift in zip(panel_edges, _insets(len(panels), quad), strict=True)
        ]
        rules = across(_BORDER, foot), across(under_heads), ""
    gap = round(_GROUP_GAP * type_.leading, 2)
    groups = ["\n".join(lines[i : i + GROUP]) for i in range(0, len(lines), GROUP)]
    top = round(under_heads + gap / 2, 2)
    return Frame(type_, right + _BORDER, round(height, 2), heads, groups, _BORDER, top, gap, *rules)


def _insets(panels: int, quad: float) -> list[float]:
    """Open ruling shows where a panel ends by a wider break in its rules."""
    return [0, *[-quad, quad] * (panels - 1), 0]
