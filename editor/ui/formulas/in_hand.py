"""What the Formulas panel is working on, which its menu acts on too."""

from __future__ import annotations

from dataclasses import dataclass

from editor.proofing import Group, Member


@dataclass
class InHand:
    group: Group | None = None
    # The member on the screen. It finds the group again when regrouping changes the group's id.
    member: int | None = None
    # The formula that was opened from its page, to which a decision leads back.
    visited: Member | None = None
