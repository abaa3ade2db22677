import pytest

from recognizer.records import BlockKind, HeadingLevel
from tests.editor.ui.books import page, with_blocks

HEADING = {"kind": BlockKind.HEADING, "level": HeadingLevel.SECTION}
STATEMENT = {"kind": BlockKind.STATEMENT}


@pytest.fixture
def user(reading):
    first = page(["1. Series", "Theorem 1. It holds.", "Theorem 2. So it does."])
    second = page(["2. Sums", "Theorem 8. It fails.", "Theorem 4. See Theorem 77 again."])
    user = reading(
        *(with_blocks(each, {0: HEADING, 1: STATEMENT, 2: STATEMENT}) for each in (first, second))
    )
    user.show("outline")
    return user


def _levels(user):
    return [user.book.page(number).blocks[0].level for number in (1, 2)]


def test_an_entry_is_previewed_and_leads_to_its_block(user):
    panel = user.workspace.outline
    user.press(*["Down"] * 4)
    assert panel.entries.current().title.startswith("Theorem 8")
    assert (panel.preview.page, panel.preview.marked) == (2, user.book.page(2).blocks[1].box)
    user.press("Return")
    pages = user.workspace.pages
    assert (user.workspace.panel, pages.page.number, pages.page.choice.block) == (pages, 2, 1)


def test_levels_are_mended_by_arrows_and_digits_also_many_at_once(user):
    user.press("Left")
    assert _levels(user) == [HeadingLevel.CHAPTER, HeadingLevel.SECTION]
    assert user.workspace.outline.entries.current().level == HeadingLevel.CHAPTER
    user.press("Ctrl+A", "4")
    assert _levels(user) == [HeadingLevel.SUBSECTION] * 2


def test_a_number_out_of_sequence_and_a_dead_reference_lead_to_their_places(user):
    findings = user.workspace.outline.findings
    texts = [findings.spoken(row) for row in findings.rows]
    assert any("8 follows" in text for text in texts)
    (dead,) = (number for number, text in enumerate(texts) if "77 leads nowhere" in text)
    user.click_row(findings, dead)
    user.press("Return")
    assert (user.workspace.pages.page.number, user.workspace.pages.page.choice.block) == (2, 2)
