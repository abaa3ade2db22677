import cv2
import numpy as np
import onnx
import pytest
from onnx import TensorProto, helper

from recognizer.handwriting import HandwritingError
from recognizer.handwriting.blocks import cut_blocks, merge_boxes
from recognizer.handwriting.detector import detect_lines, locate
from recognizer.handwriting.lines import find_lines, letter_height
from recognizer.handwriting.photo import Notes, prepare_photo
from recognizer.settings import Settings
from tests.recognizer.handwriting.photos import LINES, photo, sheet


def blocks_of(notes, lines=None):
    letter = letter_height(notes.ink)
    return cut_blocks(notes, find_lines(notes.ink, letter) if lines is None else lines, letter)


def assert_lines_in_order(blocks):
    widths = [block.box.width for block in blocks]
    assert len(blocks) == len(LINES)
    assert np.corrcoef(widths, [len(line) for line in LINES])[0, 1] > 0.97
    assert np.ptp([block.box.left for block in blocks]) < 30


@pytest.fixture(scope="module")
def notes():
    return prepare_photo(photo(sheet()), Settings())


@pytest.mark.parametrize("turns", range(4))
def test_a_photo_comes_out_flat_and_upright(turns):
    grey = np.ascontiguousarray(np.rot90(photo(sheet()), turns))
    assert_lines_in_order(blocks_of(prepare_photo(grey, Settings())))


def test_a_rotation_that_the_user_gave_is_kept():
    height, width = prepare_photo(np.rot90(sheet()).copy(), Settings(rotation=0)).grey.shape
    assert width > height


def test_light_is_even_and_ruling_fades(notes):
    bare = notes.grey[-350:-100, 100:-100]
    assert np.mean(bare < 230) < 0.01


def test_a_faint_bar_on_a_rule_stays():
    paper = sheet()
    paper[1049:1052, 300:480] = 130
    page = prepare_photo(paper, Settings(rotation=0)).grey
    assert (page[1735:1765, 520:780].min(axis=0) < 170).all()


def test_writing_in_a_hard_shadow_stays():
    paper = sheet()
    paper[:480] = paper[:480] * 0.6
    assert len(blocks_of(prepare_photo(photo(paper), Settings()))) == len(LINES)


def test_a_part_of_the_facing_page_is_left_out():
    spread = np.hstack([sheet()[:, 500:], sheet()]).astype(float)
    spread *= 1 - 0.35 * np.exp(-(((np.arange(1300) - 400) / 12) ** 2))
    assert_lines_in_order(blocks_of(prepare_photo(spread.astype(np.uint8), Settings())))


@pytest.mark.parametrize("shape", [(1, 1), (2, 3000), (600, 400)])
@pytest.mark.parametrize("level", [0, 255])
def test_an_empty_picture_has_no_blocks(shape, level):
    assert blocks_of(prepare_photo(np.full(shape, level, np.uint8), Settings())) == []


def box(left, top, right, bottom):
    return np.float32([[left, top], [right, top], [right, bottom], [left, bottom]])


@pytest.mark.parametrize(("top", "count"), [(95, 1), (97, 2)])
def test_boxes_merge_above_four_hundredths_of_the_smaller(top, count):
    assert len(merge_boxes([box(0, 0, 900, 100), box(50, top, 150, top + 100)])) == count


def test_merging_goes_on_with_the_merged_box():
    corner = [box(0, 0, 100, 20), box(0, 0, 20, 100), box(40, 40, 50, 50)]
    assert len(merge_boxes(corner)) == 1


def test_close_lines_do_not_merge_into_a_page():
    lines = [box(0, 90 * n, 900, 90 * n + 100) for n in range(20)]
    assert max(np.ptp(each[:, 1]) for each in merge_boxes(lines, tallest=400)) <= 400


def test_a_denominator_and_a_number_stay_with_their_line():
    page = np.full((2000, 1400), 255, np.uint8)
    for text, at in {"a + b + c + d": (100, 300), "2": (200, 365), "(7)": (1200, 310)}.items():
        cv2.putText(page, text, at, cv2.FONT_HERSHEY_SIMPLEX, 2, 0, 3)
    page[312:315, 100:400] = 0
    assert len(blocks_of(Notes(page, (page < 128).astype(np.uint8)))) == 1


def test_ink_that_the_detector_misses_is_still_read(notes):
    kept = np.zeros_like(notes.ink)
    for (left, top, right, bottom), _ in blocks_of(notes, lines=[]):
        kept[top:bottom, left:right] = 1
    assert (notes.ink & kept).sum() > 0.995 * notes.ink.sum()


@pytest.fixture
def dbnet(tmp_path):
    """With a DBNet's input and output, it takes whatever is near dark pixels for text."""
    nodes = [
        helper.make_node("ReduceMean", ["x"], ["grey"], axes=[1]),
        helper.make_node("Neg", ["grey"], ["dark"]),
        helper.make_node("MaxPool", ["dark"], ["near"], kernel_shape=[1, 31], pads=[0, 15, 0, 15]),
        helper.make_node("Sigmoid", ["near"], ["y"]),
    ]
    x, y = (
        helper.make_tensor_value_info(name, TensorProto.FLOAT, [1, channels, "h", "w"])
        for name, channels in (("x", 3), ("y", 1))
    )
    graph = helper.make_graph(nodes, "lines", [x], [y])
    model = helper.make_model(graph, ir_version=8, opset_imports=[helper.make_opsetid("", 13)])
    onnx.save(model, tmp_path / "детектор.onnx")
    return tmp_path / "детектор.onnx"


def test_a_detector_gives_the_lines(notes, dbnet):
    lines = detect_lines(locate(str(dbnet)), notes.grey)
    assert len(lines) >= len(LINES)
    assert_lines_in_order(blocks_of(notes, lines))


def test_a_file_that_is_no_detector_is_named(notes, tmp_path):
    (tmp_path / "a.onnx").write_bytes(b"text")
    with pytest.raises(HandwritingError, match=r"a\.onnx is no DBNet"):
        detect_lines(tmp_path / "a.onnx", notes.grey)


def test_only_a_hub_name_is_asked_of_the_hub(dbnet, monkeypatch):
    asked = []
    monkeypatch.setattr("huggingface_hub.hf_hub_download", lambda *n: asked.append(n) or str(dbnet))
    assert locate("owner/name") == locate("owner/name:det/model.onnx") == dbnet
    for mistyped in ("models/det.onnx", "det", str(dbnet) + "x"):
        with pytest.raises(HandwritingError, match="no file"):
            locate(mistyped)
    assert asked == [("owner/name", "inference.onnx"), ("owner/name", "det/model.onnx")]
