"""A run of symbols that different formulas share, mended inside all of them at once."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt

from editor.proofing import Fragment, NotFoundError, Outcome, Run
from editor.ui.commands import Command, Commands
from editor.ui.drawing.rendering import render
from editor.ui.formulas.comparison import Source
from editor.ui.formulas.queue import Entry
from editor.ui.formulas.views import FormulaViews
from editor.ui.session import Session
from editor.ui.sheets.shared import SharedPanel
from editor.ui.sheets.tiles import Tile, part_tile, print_size, tile_size
from editor.ui.translation import counted, tr
from editor.ui.widgets import button, column, holding, splitter
from recognizer.formula.edits import replace_symbol
from recognizer.formula.tree import Formula

_WIDEST_TILE = 420


class FragmentsPanel(SharedPanel[Fragment]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, tr("Fragments"))
        self._within: int | None = None
        self.views = FormulaViews(session, self.queue, self.sheet)
        here = (self.views.comparison, self.queue)
        self.commands = Commands(
            self,
            [
                *self.common_commands(tr("&Confirm and go on")),
                Command("members", tr("Go to the &scans"), self._enter_sheet, "Ctrl+M"),
                Command(
                    "back",
                    tr("Back to the formula"),
                    self.views.drop_draft,
                    "Escape",
                    in_menu=False,
                ),
                Command(
                    "next-doubt",
                    tr("Next doubt"),
                    partial(self.views.next_doubt, 1),
                    "Tab",
                    scope=here,
                ),
                Command(
                    "down",
                    tr("Next in the list"),
                    lambda: self.commands["next"].trigger(),
                    "Down",
                    scope=here,
                    in_menu=False,
                ),
                Command(
                    "up",
                    tr("Previous in the list"),
                    lambda: self.commands["previous"].trigger(),
                    "Up",
                    scope=here,
                    in_menu=False,
                ),
            ],
        )
        self.menus = ((tr("&Sheet"), self.commands), (tr("F&ormula"), self.views.commands))
        self.all_button = button(tr("Show all fragments"), partial(self.narrow_to, None))
        self.bar.add(self.all_button)
        panes = splitter(
            "fragment", (holding(column(self.views, self.bar)), 330), (self.sheet, 290)
        )
        panes.setOrientation(Qt.Orientation.Vertical)
        panes.setChildrenCollapsible(False)
        self.arrange("fragments", panes)
        self.setFocusProxy(self.views)
        self.views.changed.connect(self.say_what_follows)
        self.views.submitted.connect(self.decide)
        self.views.indicated.connect(self._indicate)
        self.views.reshaped.connect(self._correct)
        self.all_button.hide()
        self.say_what_follows()

    def narrow_to(self, member: int | None) -> None:
        """Only the fragments of one formula, or all again."""
        self._within = member
        self.start_over()

    def subjects(self) -> list[Fragment]:
        return list(self.book.fragments(member=self._within))

    def renewed(self, subject: Fragment) -> Fragment | None:
        try:
            return self.book.fragment(subject.formula)
        except NotFoundError:
            return None

    def entry(self, subject: Fragment) -> Entry:
        rendering = render(subject.formula, display=False)
        return Entry(rendering, subject.tex, len(subject.runs), subject.doubt)

    def is_same(self, old: Fragment, new: Fragment) -> bool:
        return old.tex == new.tex or old.runs[-1] in new.runs

    def show_subject(self, *, same_subject: bool) -> None:
        self.all_button.setVisible(self._within is not None)
        if self.subject is None:
            self.sheet.set_rows(())
            self.views.show_nothing(tr("No unverified formulas share a fragment."))
            return
        typical = self.subject.runs[-1]
        member, tile = self.member(typical.member), self._tile(typical)
        glyphs = tuple(each.box for each in member.formula.symbols[typical.start : typical.stop])
        source = Source(member.page, tile.box, print_size(member), glyphs)
        size = tile_size(tile, _WIDEST_TILE)
        self.sheet.show_tiles(self.subject.runs, self._tile, size=size, same_subject=same_subject)
        self.views.show_formula(self.subject.formula, source, same_subject=same_subject)

    def say_what_follows(self) -> None:
        kept, problem = len(self.sheet.kept()), self.views.problem
        text = counted("Confirm in {n} place", "Confirm in {n} places", kept)
        if self.subject is None:
            text = tr("Confirm")
        elif self.views.tex.edited:
            text = counted("Correct in {n} place", "Correct in {n} places", kept)
        note = tr("Click a scan below to leave it out.") if kept else ""
        self.bar.offer(text, note, problem, enabled=kept > 0 and self.session.writable)

    def decide(self) -> None:
        if self.views.problem:
            self.views.show_problem()
        elif self.views.draft is not None:
            self._correct(self.views.draft)
        elif self.subject:
            self.settle(partial(self.book.confirm_fragment, self.subject, tuple(self.sheet.struck)))

    def _tile(self, run: Run) -> Tile:
        return part_tile(self.member(run.member), run.start, run.stop)

    def _enter_sheet(self) -> None:
        self.sheet.setFocus()
        self.sheet.choose(0)

    def _correct(self, formula: Formula) -> None:
        if self.subject:
            left_out = tuple(self.sheet.struck)
            self.settle(partial(self.book.correct_fragment, self.subject, formula, left_out))

    def _indicate(self, place: int, name: str) -> None:
        if self.subject and self.sheet.kept():
            left_out = tuple(self.sheet.struck)
            indicate = partial(self.book.indicate_fragment, self.subject, place, name, left_out)
            if self.session.perform(indicate, partial(self._follow_symbol, place, name)):
                self.views.next_doubt(1)

    def _follow_symbol(self, place: int, name: str, _outcome: Outcome) -> None:
        """The fragment is found again by what it now reads."""
        if self.subject:
            formula = replace_symbol(self.subject.formula, place, name)
            self.subject = replace(self.subject, formula=formula)
