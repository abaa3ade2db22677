"""A small book that has every kind of block, and shorthand for such blocks."""

from dataclasses import replace

from editor.export.latex.book import make_edition
from recognizer.geometry import Box
from recognizer.records import Block, BlockKind, HeadingLevel, Language
from tests.editor.export.pages import FIGURE, block, display, line, numbered, page, table


def of_kind(kind, **usual):
    return lambda *lines, **more: block(*lines, kind=kind, **(usual | more))


chapter = of_kind(BlockKind.HEADING, level=HeadingLevel.CHAPTER)
section = of_kind(BlockKind.HEADING, level=HeadingLevel.SECTION)
run_in = of_kind(BlockKind.PARAGRAPH, level=HeadingLevel.SUBSECTION)
statement, proof, item = map(of_kind, (BlockKind.STATEMENT, BlockKind.PROOF, BlockKind.ITEM))
caption, note, head = map(of_kind, (BlockKind.CAPTION, BlockKind.FOOTNOTE, BlockKind.RUNNING_HEAD))
reference, contents, index = map(
    of_kind, (BlockKind.REFERENCE, BlockKind.CONTENTS, BlockKind.INDEX)
)


def equations(*numbers):
    return [display(line("$x=1$", str(number))) for number in numbers]


def edition(*pages, **options):
    return make_edition(numbered(*pages), **options)


def whole_book():
    """Its third page is printed as 11."""
    pages = [
        [block("И. Автор"), chapter("РЯДЫ")],
        [
            chapter("ОГЛАВЛЕНИЕ"),
            contents("Глава I. Суммы 11"),
            contents("§ 1. Ряды в $L_2$ . . . 11"),
            contents("1. Сходимость (11)."),
            contents("§ 3. Остатки 12"),
        ],
        [
            head("11"),
            chapter("Глава I"),
            chapter("Суммы"),
            section("§ 1. Ряды в $L_2$ ^*)"),
            run_in("!1. !Сходимость. Пусть ^**) 5% и $a_n\\le1$:"),
            *equations(1, 2),
            statement("!Теорема !1 (Абель). /Верно /(2), /если"),
            item("а) [0, 1] замкнут;", enclosed=True),
            item("• вложен.", enclosed=True, level=2),
            item("б) всё.", enclosed=True),
            proof("=Доказательство. См. [2] и [1—2], а также рис. 4 и табл. 1."),
            block("Оно длинно.", enclosed=True),
            block("Сбоку", kind=BlockKind.MARGINAL_NOTE),
            note("*) О заглавии."),
            note("**) См. (1)."),
        ],
        [
            head("12 СУММЫ"),
            section("§ 3. Остатки"),
            display(line("$a=b$"), line("", "1"), line("$=c$")),
            block("Из (1) и (2) § 1 по теореме 1 (см. стр. 11).", continues=True),
            Block(BlockKind.FIGURE, FIGURE),
            replace(caption("Рис. 4. Круг $C$"), box=Box(100, 330, 300, 350)),
            caption("Таблица 1", tie=1),
            table([("$n$", 2, 1), ("Итог", 1, 2), ""], ["", "$|a|$", "b"], tie=1),
            statement("!3.5. Найти сумму."),
            statement("/Основная /лемма. Всё верно."),
        ],
        [
            head("13"),
            chapter("ЛИТЕРАТУРА"),
            reference("[1] Абель Н., 14 (2), 1826."),
            reference("[2] Коши О."),
            chapter("ПРЕДМЕТНЫЙ УКАЗАТЕЛЬ"),
            index("Ряд 11, 12"),
            index("остаток 11—12", level=2),
        ],
    ]
    return [page(*blocks, language=Language.RUSSIAN) for blocks in pages]
