import errno
import os
from pathlib import Path

import pypdfium2
import pytest
from PIL import Image

from editor.export import (
    CompileError,
    EditedExportError,
    ExportError,
    FileInUseError,
    UnverifiedError,
    compile_pdf,
    export_book,
)
from editor.proofing import Book
from recognizer.records import Block, BlockKind
from tests.editor.export.pages import FIGURE, block, display, line, needs_tex, page


@pytest.fixture
def book(tmp_path):
    with Book.create(tmp_path / "book.corr") as book:
        first = page(block("Let $a+1$ be", "so, or $b+2$."), Block(BlockKind.PICTURE, FIGURE))
        book.add_sheet(1, [first])
        book.add_sheet(2, [page(block("Then"), display("$c=3$", line(r"$d=\aleph$", "1")))])
        book.finish_reading()
        yield book


@pytest.fixture
def tex(tmp_path):
    (tmp_path / "Книги 100%").mkdir()
    return tmp_path / "Книги 100%" / "Аналіз #1.tex"


def correct_first(book, tex):
    book.correct(book.page_members(1)[0].group, tex)


def files(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_pictures_lie_beside_the_tex(book, tex):
    export = export_book(book, tex)
    (picture,) = export.pictures
    assert picture.relative_to(tex.parent).as_posix() in tex.read_text(encoding="utf-8")
    with Image.open(picture) as image:
        assert image.size == (FIGURE.width, FIGURE.height)
        assert image.getextrema() == (0, 255)


def test_a_page_range(book, tex):
    export = export_book(book, tex, pages=[2])
    assert export.unverified == tuple(member.id for member in book.page_members(2))
    assert "Let" not in tex.read_text(encoding="utf-8")
    with pytest.raises(ExportError, match="only pages 1 to 2"):
        export_book(book, tex, pages=[9])


def test_a_correction_changes_only_its_line(book, tex):
    before = export_book(book, tex).path.read_text(encoding="utf-8")
    correct_first(book, "a+7")
    after = export_book(book, tex).path.read_text(encoding="utf-8")
    assert after == before.replace("Let $a + 1$ be % unverified", "Let $a + 7$ be") != before


def test_the_comment_tells_which_formula_of_a_line_is_unverified(book, tex):
    book.add_sheet(3, [page(block("If $p$ then $q$."))])
    book.finish_reading()
    book.confirm(book.page_members(3)[0].group)
    assert "If $p$ then $q$. % unverified: 2 of 2\n" in export_book(book, tex).document.text


def test_verification_can_be_required(book, tex):
    with pytest.raises(UnverifiedError, match="4 of 4"):
        export_book(book, tex, require_verified=True)
    assert not tex.exists()
    for group in book.groups():
        book.confirm(group.id)
    assert export_book(book, tex, require_verified=True).unverified == ()


@pytest.mark.parametrize("edited", ["tex", "picture"])
def test_work_by_hand_is_not_overwritten_unasked(book, tex, edited):
    export = export_book(book, tex)
    path = tex if edited == "tex" else export.pictures[0]
    path.write_bytes(b"mine")
    with pytest.raises(EditedExportError):
        export_book(book, tex)
    assert path.read_bytes() == b"mine"
    export_book(book, tex, overwrite=True)
    assert path.read_bytes() != b"mine"


def test_other_line_ends_are_no_edit(book, tex):
    export_book(book, tex)
    tex.write_bytes(tex.read_bytes().replace(b"\n", b"\r\n"))
    export_book(book, tex)
    assert b"\r" not in tex.read_bytes()


def test_no_input_is_overwritten_even_when_asked(book, tex):
    tex.write_text("a preamble")
    with pytest.raises(ExportError, match="is an input"):
        export_book(book, tex, overwrite=True, inputs=[tex])
    with pytest.raises(ExportError, match="is an input"):
        export_book(book, book.path, overwrite=True)
    tex.write_bytes(b"%PDF-1.4")
    with pytest.raises(ExportError, match="a project or a scan"):
        export_book(book, tex, overwrite=True)


@pytest.mark.parametrize("writes", range(3))
def test_a_full_disk_leaves_the_earlier_export_whole(book, tex, monkeypatch, writes):
    export_book(book, tex)
    correct_first(book, "z")
    before, room = files(tex.parent), iter(range(writes))

    def fsync(descriptor):
        if next(room, None) is None:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", fsync)
        with pytest.raises(ExportError, match="No space left"):
            export_book(book, tex)
    assert files(tex.parent) == before


@needs_tex
def test_a_pdf_is_made_and_the_scan_beside_it_stays(book, tex):
    scan = tex.with_suffix(".pdf")
    scan.write_bytes(b"%PDF-scan")
    export = export_book(book, tex, inputs=[scan])
    assert scan.name in export.warnings[0]
    pdf = pypdfium2.PdfDocument(compile_pdf(export).read_bytes())
    assert "Then" in pdf[0].get_textpage().get_text_range()
    assert scan.read_bytes() == b"%PDF-scan"


@needs_tex
def test_an_error_of_tex_leads_to_its_formula(book, tex):
    with pytest.raises(CompileError, match=r"\\aleph") as caught:
        compile_pdf(export_book(book, tex, preamble=r"\let\aleph\undefined"))
    (problem,) = caught.value.problems
    assert (problem.page, problem.member) == (2, book.page_members(2)[1].id)


@needs_tex
def test_tex_runs_without_shell_escape(book, tex):
    preamble = r"\errmessage{shell escape is \the\pdfshellescape}"
    with pytest.raises(CompileError, match="shell escape is 0"):
        compile_pdf(export_book(book, tex, preamble=preamble))


@needs_tex
def test_tex_has_a_time_limit(book, tex):
    with pytest.raises(CompileError, match="stopped after"):
        compile_pdf(export_book(book, tex, preamble=r"\def\again{\again}\again"), time_limit=0.5)


def test_without_tex_the_error_says_what_to_install(book, tex, monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(CompileError, match="install TeX Live"):
        compile_pdf(export_book(book, tex))


def test_reading_by_a_person_can_be_required(book, tex):
    book.pass_page(1)
    with pytest.raises(UnverifiedError, match="by a person yet: page 2"):
        export_book(book, tex, require_read=True)
    assert not tex.exists()
    assert export_book(book, tex, pages=[1], require_read=True).path.exists()


@needs_tex
def test_a_pdf_that_a_viewer_holds_stays_and_the_new_one_is_kept(book, tex, monkeypatch):
    held = compile_pdf(export_book(book, tex))
    before, replace = held.read_bytes(), Path.replace

    def as_on_windows(source, target):
        if target == held:
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(source, target)

    correct_first(book, "z+9")
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", as_on_windows)
        with pytest.raises(
            FileInUseError, match=r"open in another program.*-typeset\.pdf"
        ) as caught:
            compile_pdf(export_book(book, tex))
    assert held.read_bytes() == before != caught.value.saved_as.read_bytes()
    assert not list(tex.parent.glob("*.part"))
    assert compile_pdf(export_book(book, tex)) == held
