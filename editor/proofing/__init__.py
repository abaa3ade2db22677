"""Proofreading a book: groups, actions, learning and doubt. Only these names are public."""

from editor.proofing.book import Book
from editor.proofing.book_ink import CORRECTIONS
from editor.proofing.state.doubt import symbol_doubt
from editor.proofing.state.errors import (
    ChangedElsewhereError,
    NotFoundError,
    NothingToUndoError,
    ProfileError,
    ProofingError,
)
from editor.proofing.state.views import (
    Candidate,
    Confusion,
    Decision,
    FoundWord,
    Fragment,
    Glyph,
    GlyphSheet,
    Group,
    GroupRow,
    Member,
    Offer,
    Options,
    Outcome,
    PageInfo,
    Progress,
    Run,
    Spot,
)

__all__ = [
    "CORRECTIONS",
    "Book",
    "Candidate",
    "ChangedElsewhereError",
    "Confusion",
    "Decision",
    "FoundWord",
    "Fragment",
    "Glyph",
    "GlyphSheet",
    "Group",
    "GroupRow",
    "Member",
    "NotFoundError",
    "NothingToUndoError",
    "Offer",
    "Options",
    "Outcome",
    "PageInfo",
    "ProfileError",
    "Progress",
    "ProofingError",
    "Run",
    "Spot",
    "symbol_doubt",
]
