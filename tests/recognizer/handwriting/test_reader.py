import threading
import time

import cv2
import pytest

from editor.export import UnverifiedError, compile_pdf, export_book
from editor.proofing import Book
from editor.recognition import Job
from recognizer.handwriting import HandwritingReader, ServiceError, forget_replies, replies_folder
from recognizer.scans import Scan
from recognizer.settings import Settings
from tests.editor.export.pages import needs_tex
from tests.recognizer.handwriting.photos import LINES, photo, sheet
from tests.recognizer.handwriting.server import DIALECTS, Fail, Say


@pytest.fixture(scope="module")
def grey():
    return photo(sheet())


def is_last(request):
    return request.picture.shape[1] < 350


def by_width(request):
    return f"line {request.picture.shape[1]} $x_1$"


@pytest.mark.parametrize("dialect", DIALECTS)
def test_each_block_is_read_and_edited_twice(server, grey, dialect):
    server.dialect, server.read = dialect, by_width
    page = HandwritingReader(server.service(edit_model="editor"))(grey, Settings())
    assert [block.lines[0].items[1].text for block in page.blocks] == [
        str(block.box.width) for block in page.blocks
    ]
    models = [request.body["model"] for request in server.requests]
    assert (models.count("reader"), models.count("editor")) == (len(LINES), 2 * len(LINES))


def test_only_a_few_requests_run_at_a_time(server, grey):
    room, crowded = threading.Semaphore(2), []

    def read(request):
        if room.acquire(blocking=False):
            time.sleep(0.05)
            room.release()
        else:
            crowded.append(request)
        return "x"

    server.read = read
    HandwritingReader(server.service(requests=2, edit=False))(grey, Settings())
    assert (len(server.requests), crowded) == (len(LINES), [])


def test_one_refused_block_is_kept_for_review_but_a_refused_page_fails(server, grey):
    reader = HandwritingReader(server.service())
    server.read = lambda request: Fail(400, "too small") if is_last(request) else "x"
    assert "too small" in reader(grey, Settings()).blocks[-1].review
    server.read = lambda request: Fail(400, "no pictures")
    with pytest.raises(ServiceError, match="no pictures"):
        reader(grey, Settings())


@needs_tex
def test_from_photos_through_an_outage_to_a_pdf(server, grey, tmp_path, monkeypatch):
    server.key = "sk-0123456789abcdef"
    monkeypatch.setenv("CORRIGENDA_API_KEY", server.key)
    (tmp_path / "notes").mkdir()
    cv2.imwrite(str(tmp_path / "notes" / "1.jpg"), grey)
    project = tmp_path / "notes.corr"
    reader = HandwritingReader(server.service(requests=1), None, replies_folder(project))
    reader.prepare()
    job = Job(Scan.open([tmp_path / "notes"]), Settings(), None, 1, reader)
    sound = Say("Нехай $v_1 > 0$", {"v": {"u": 0.3}})
    with Book.create(project) as book:
        server.read = lambda request: Fail(503, "Loading model") if is_last(request) else sound
        assert "Loading model" in job.run(book).failures[0][1]
        kept = b"".join(path.read_bytes() for path in replies_folder(project).iterdir())

        server.requests.clear()
        server.read = lambda request: r"$\frac{$"
        assert job.run(book).failures == ()
        assert all(r.picture is None or is_last(r) for r in server.requests)
        forget_replies(project)

        (group,) = book.groups()
        assert group.size == len(LINES) - 1
        book.indicate(group.id, 0, "u")
        book.confirm(book.groups()[0].id)
        with pytest.raises(UnverifiedError, match="page 1"):
            export_book(book, tmp_path / "notes.tex", require_verified=True)
        export = export_book(book, tmp_path / "notes.tex")
    text = export.path.read_text(encoding="utf-8")
    assert text.count("Нехай $u_{1} > 0$") == len(LINES) - 1
    assert "% needs review: a formula does not parse" in text
    assert compile_pdf(export).exists()
    assert not replies_folder(project).exists()
    assert server.key.encode() not in kept + project.read_bytes()
