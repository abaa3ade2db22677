"""What we change in ziamath's layout. Defining a class for a tag is what puts it in force."""

from __future__ import annotations

import re
from copy import deepcopy
from typing import Any
from xml.etree import ElementTree

from ziafont.fonttypes import BBox
from ziamath.drawable import HLine
from ziamath.nodes.mnode import Mnode
from ziamath.nodes.moperator import Moperator
from ziamath.nodes.mrow import Mrow
from ziamath.nodes.mtable import Mtable
from ziamath.operators import get_params

_BORDER = re.compile(r"border-(\w+):\w+ (\w+)")
# In ems.
_PADDING = 0.25
_ARROW_OVERHANG = 0.6


class _QuickRow(Mrow, tag="mrow"):
    """ziamath lays out each row twice to size its fences, which doubles the time at every level.

    Fences do not count while an outer row is being measured, so inner rows need not be; nor
    need a row in which nothing stretches.
    """

    def _get_height_nostretch(self, line: Any, **options: Any) -> Any:
        signs = (sign for child in line for sign in child.iter("mo"))
        if options.get("nostretch") or not any(map(_stretches, signs)):
            return 0.0, 0.0
        return super()._get_height_nostretch(line, **options)


def _stretches(sign: ElementTree.Element) -> bool:
    defaults = (get_params(sign.text or "", form) for form in ("prefix", "infix", "postfix"))
    return any(sign.get("stretchy", each.get("stretchy")) == "true" for each in defaults)


class _Operator(Moperator, tag="mo"):
    """An arrow is as long as its labels."""

    def _setup(self, **options: Any) -> None:
        stack = self.parent.element
        is_base = stack.tag in ("mover", "munder", "munderover") and stack[0] is self.element
        if is_base and self.element.get("stretchy") == "true" and self.string in ("→", "←"):
            # Measuring labels within labels again at every level would take exponential time.
            labels = [] if options.get("nostretch") else stack[1:]
            self.width = max(map(self._width_of, labels), default=0.0)
            self.width += _ARROW_OVERHANG * self.glyphsize
        super()._setup(**options)  # type: ignore[no-untyped-call]

    def _width_of(self, label: ElementTree.Element) -> float:
        self.increase_child_scriptlevel(label := deepcopy(label))
        return float(Mnode.fromelement(label, parent=self, sub=True, nostretch=True).bbox.xmax)


class _Frame(Mnode, tag="menclose"):
    def __init__(self, element: ElementTree.Element, parent: Mnode, **options: Any) -> None:
        super().__init__(element, parent, **options)
        body = Mnode.fromelement(element[0], parent=self, **options)
        padding = _PADDING * self.glyphsize
        width = max(body.bbox.xmax, 0) + 2 * padding
        top, bottom = -max(body.bbox.ymax, 0) - padding, -min(body.bbox.ymin, 0) + padding
        self.nodes.append(body)
        self.nodexy.append((padding, 0))
        for side in ("left", "right", "top", "bottom"):
            _draw_border(self, side, 0, top, width, bottom)
        self.bbox = BBox(0, width + padding, -bottom, -top)


class _RuledTable(Mtable, tag="mtable"):
    """Draws the borders that its cells ask for in CSS."""

    def _setup(self, **options: Any) -> None:
        styles = [cell.get("style", "") for row in self.element for cell in row]
        if not any(styles):
            super()._setup(**options)
            return
        padding = _PADDING * self.glyphsize
        self.element.set("columnspacing", f"{3 * padding}px")
        self.element.set("rowspacing", f"{2 * padding}px")
        super()._setup(**options)
        self.nodexy = [(x + 1.5 * padding, y) for x, y in self.nodexy]
        count = len(self.element[0])
        cells = list(zip(self.nodes, self.nodexy, strict=True))
        xs, ys = [0.0], [-self.bbox.ymax - padding]
        for column in range(count):
            widest = max(0.0, *(node.bbox.xmax for node, _ in cells[column::count]))
            xs.append(xs[-1] + widest + 3 * padding)
        for start in range(0, len(cells), count):
            ys.append(max(y - node.bbox.ymin for node, (_, y) in cells[start:][:count]) + padding)
        for number, style in enumerate(styles):
            row, column = divmod(number, count)
            for side, kind in _BORDER.findall(style):
                for shift in (0, padding / 2) if kind == "double" else (0,):
                    x, y = (shift, 0) if side in ("left", "right") else (0, shift)
                    corners = xs[column] + x, ys[row] + y, xs[column + 1] + x, ys[row + 1] + y
                    _draw_border(self, side, *corners)
        self.bbox = BBox(0, xs[-1] + padding, -ys[-1], -ys[0])


def _draw_border(
    node: Mnode, side: str, left: float, top: float, right: float, bottom: float
) -> None:
    """ziamath's horizontal line is any filled rectangle."""
    stroke = node.units_to_points(node.font.math.consts.fractionRuleThickness) * 0.7
    upright = side in ("left", "right")
    size = (stroke, bottom - top + stroke) if upright else (right - left + stroke, stroke)
    node.nodes.append(HLine(*size, style=node.style))
    node.nodexy.append((right if side == "right" else left, bottom if side == "bottom" else top))
