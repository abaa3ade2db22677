import json

from editor.export.latex.blocks import make_json
from recognizer.records import Block, BlockKind
from tests.editor.export.pages import FIGURE, block, display, line, numbered, page, table


def blocks(*pages):
    return json.loads(make_json(numbered(*pages)).text)["blocks"]


def test_every_kind_of_block_has_its_name_and_its_own_tex():
    kinds = ["statement", "proof", "item", "caption", "reference", "contents", "index"]
    found = blocks(
        page(
            block("12", kind=BlockKind.RUNNING_HEAD),
            block("!§ !1. !Series", kind=BlockKind.HEADING, level=3),
            block("It ^*) con-", "verges: 5%"),
            display("$a=b$", line("", "2"), "$=c$."),
            block("and so on.", continues=True),
            Block(BlockKind.PICTURE, FIGURE),
            Block(BlockKind.LISTING, FIGURE),
            table(["$x$", "1"], ["", "2"]),
            *(block("/Text", kind=BlockKind(kind)) for kind in kinds),
            block("^*) Slowly.", kind=BlockKind.FOOTNOTE),
        )
    )
    assert [(each["kind"], " ".join(each["tex"].split())) for each in found] == [
        ("heading", "§ 1. Series"),
        ("paragraph", r"It converges: 5\%"),
        ("display", r"\[ a = b \] \[ = c. \tag{2} \]"),
        ("continued", "and so on."),
        ("figure", ""),
        ("listing", ""),
        ("table", r"\begin{tabular}{|c|c|} $x$ & 1 \\ & 2 \\ \end{tabular}"),
        *((kind, r"\emph{Text}") for kind in kinds),
        ("footnote", "*) Slowly."),
    ]
    assert (found[0]["page"], found[0]["level"], found[4]["box"]) == (1, 3, list(FIGURE))


def test_nothing_moves_from_page_to_page():
    found = blocks(
        page(block("A sen-"), block("^1 A no-", kind=BlockKind.FOOTNOTE)),
        page(
            block("tence.", continues=True), block("te.", kind=BlockKind.FOOTNOTE, continues=True)
        ),
    )
    texts = [(each["page"], each["tex"]) for each in found]
    assert texts == [(1, "A sen-"), (1, "1 A no-"), (2, "tence."), (2, "te.")]
