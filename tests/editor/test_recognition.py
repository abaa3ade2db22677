import shutil

import pytest
from PIL import Image

from editor.proofing import Book
from editor.recognition import Job, JobError, OtherScanError, sheets_left
from recognizer.scans import Scan
from tests.readers import Faulty, make_scan, replay


def run(folder, project, reader=replay, **options):
    with Book.open(project) if project.exists() else Book.create(project) as book:
        return Job(Scan.open([folder]), reader=reader, **{"workers": 1} | options).run(book)


def contents(project):
    with Book.open(project) as book:
        pages = [book.page(info.number) for info in book.pages()]
        groups = [book.group(row.id) for row in book.groups()]
        places = [sorted(book.member(each).index for each in group.members) for group in groups]
        return pages, places, [group.doubt for group in groups]


@pytest.fixture(scope="module")
def scan(tmp_path_factory):
    return make_scan(tmp_path_factory.mktemp("scan"), 6)


@pytest.fixture(scope="module")
def finished(scan, tmp_path_factory):
    project = tmp_path_factory.mktemp("finished") / "book.corr"
    run(scan, project)
    return project


def test_the_number_of_workers_changes_nothing(scan, finished, tmp_path):
    run(scan, tmp_path / "book.corr", workers=3)
    assert contents(tmp_path / "book.corr") == contents(finished)


def test_a_cancelled_job_goes_on_to_the_same_result(scan, finished, tmp_path):
    with Book.create(tmp_path / "book.corr") as book:
        job = Job(Scan.open([scan]), reader=replay, workers=1)
        progress = job.run(book, lambda now: now.done == 2 and job.cancel())
        assert (progress.cancelled, sheets_left(book)) == (True, [3, 4, 5, 6])
        seen = []
        # Reading the first two again would fail them.
        Job.resuming(book, Faulty(raises=(1, 2))).run(book, lambda now: seen.append(now.done))
    assert seen == [2, 3, 4, 5, 6]
    assert contents(tmp_path / "book.corr") == contents(finished)


def test_pages_read_out_of_order_give_the_same_result(scan, finished, tmp_path):
    run(scan, tmp_path / "book.corr", sheets=[4, 6])
    run(scan, tmp_path / "book.corr")
    assert contents(tmp_path / "book.corr") == contents(finished)


def test_a_crashed_page_is_kept_as_failed_and_tried_again(scan, finished, tmp_path):
    project = tmp_path / "book.corr"
    progress = run(scan, project, Faulty(crashes=(3,)))
    assert [sheet for sheet, _ in progress.failures] == [3]
    with Book.open(project) as book:
        assert [page.formulas for page in book.pages()] == [4, 4, 0, 4, 4, 4]
    assert not run(scan, project).failures
    assert contents(project) == contents(finished)


def test_a_fault_that_fails_every_page_stops_the_job(tmp_path):
    scan = make_scan(tmp_path / "scan", 30)
    with pytest.raises(JobError, match="10 pages in a row failed: ValueError"):
        run(scan, tmp_path / "book.corr", Faulty(raises=tuple(range(31))))


def test_a_project_of_another_scan_is_refused_untouched(finished, tmp_path):
    scan, before = make_scan(tmp_path, 6), finished.read_bytes()
    Image.new("L", (400, 300), 99).save(scan / "5.png")
    with pytest.raises(OtherScanError):
        run(scan, finished)
    assert finished.read_bytes() == before


def test_a_bad_photo_can_be_replaced_and_more_added(finished, tmp_path):
    scan = make_scan(tmp_path / "scan", 4)
    (scan / "2.png").write_bytes(b"spoilt")
    assert run(scan, tmp_path / "book.corr").failures
    run(make_scan(scan, 6), tmp_path / "book.corr")
    assert contents(tmp_path / "book.corr") == contents(finished)


def test_a_project_finds_the_scan_that_moved_with_it(tmp_path):
    (tmp_path / "old").mkdir()
    scan = make_scan(tmp_path / "old" / "scan", 2)
    with Book.create(tmp_path / "old" / "book.corr") as book:
        Job(Scan.open([scan])).claim(book)
    shutil.move(tmp_path / "old", tmp_path / "new")
    with Book.open(tmp_path / "new" / "book.corr") as book:
        assert Job.resuming(book).scan.paths == (tmp_path / "new" / "scan",)
