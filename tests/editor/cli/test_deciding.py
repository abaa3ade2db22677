from pathlib import Path

import pytest

from tests.readers import bare


@pytest.fixture
def group(cli, project):
    return cli.group


@pytest.fixture
def readings(cli, project):
    def readings():
        members = [member for each in cli.json("groups", project) for member in each["members"]]
        return [bare(each["tex"]) for each in sorted(members, key=lambda each: each["index"])]

    return readings


def ids(group):
    return [member["id"] for member in group["members"]]


def test_groups_json_has_every_occurrence_once(cli, project, group):
    groups = cli.json("groups", project)
    assert sorted(each["index"] for g in groups for each in g["members"]) == list(range(12))
    found = group("v_{1}")
    assert found.keys() >= {"id", "tex", "regex", "verified", "doubt", "members"}
    assert r"0.4·" in found["regex"]
    first = min(found["members"], key=lambda member: member["index"])
    assert first.keys() >= {"id", "index", "page", "box", "tex", "doubt"}
    assert (first["page"], first["box"]) == (1, [100, 20, 140, 40])
    assert groups.index(found) < groups.index(group("a+b=c"))
    assert len(cli.ok("groups", project).splitlines()) == len(groups) + 1


def test_correct_mends_every_member_and_is_undone_and_redone(cli, project, group, readings):
    before = readings()
    assert "3 formulas, 3 changed" in cli.ok("correct", project, group("v_{1}")["id"], r"$\nu_1$")
    after = readings()
    assert after[::4] == [r"\nu_{1}"] * 3
    assert group(r"\nu_{1}")["verified"]
    assert [step["action"] for step in cli.json("history", project)] == ["correct"]
    assert cli.json("status", project)["confusions"][0] == {
        "read": "v",
        "meant": r"\nu",
        "times": 3,
    }
    cli.ok("undo", project)
    assert readings() == before
    cli.ok("redo", project)
    assert readings() == after


@pytest.mark.parametrize(("typed", "tex"), [("-x", "-x"), ("-h", "-h"), ("α ≤ 1", r"\alpha \le 1")])
def test_tex_may_begin_with_a_minus_or_hold_unicode(cli, project, group, readings, typed, tex):
    cli.ok("correct", project, group("a+b=c")["id"], typed)
    assert readings()[2] == bare(tex)


def test_indicate_counts_symbols_from_one(cli, project, group, readings):
    cli.ok("indicate", project, group("v_{1}")["id"], 1, r"\nu")
    assert readings()[0] == r"\nu_{1}"
    assert "no symbol 3" in cli.refusal("indicate", project, group(r"\nu_{1}")["id"], 3, "x")


def test_a_removed_member_stays_out_until_it_is_added(cli, project, group):
    whole = group("v_{1}")
    member = ids(whole)[-1]
    cli.ok("remove", project, member)
    cli.ok("refresh", project)
    cli.ok("search", project, member)
    alone, rest = sorted(
        (each for each in cli.json("groups", project) if each["tex"] == "v_{1}"),
        key=lambda each: len(each["members"]),
    )
    assert ids(alone) == [member]
    cli.ok("update", project, rest["id"])
    cli.ok("add", project, rest["id"], member)
    assert sorted(ids(group("v_{1}"))) == sorted(ids(whole))


def test_candidates_come_nearest_first(cli, project, group):
    found = cli.json("candidates", project, group("f(v)+1")["id"])
    assert {bare(each["tex"]) for each in found[:2]} == {"f(v)+2", "f(v)+3"}


def test_a_fragment_is_mended_inside_every_formula(cli, project, group, readings):
    assert any(r"\varphi_{i}(x)" in each["tex"] for each in cli.json("fragments", project))
    [spared] = ids(group(r"\varphi_{i}(x)=3"))
    cli.ok("options", project, "--no-learning")
    cli.ok("correct-fragment", project, r"\varphi_i(x)", r"\psi_j(x)", "--leave-out", spared)
    assert readings()[3::4] == [r"\psi_{j}(x)=1", r"\psi_{j}(x)=2", r"\varphi_{i}(x)=3"]
    cli.ok("indicate-fragment", project, "f(v)", 3, r"\nu")
    assert readings()[1::4] == [rf"f(\nu)+{number}" for number in (1, 2, 3)]


def test_confirming_a_fragment_lowers_the_doubt(cli, project, group):
    before = group("f(v)+1")["doubt"]
    cli.ok("confirm-fragment", project, "f(v)")
    assert group("f(v)+1")["doubt"] < before


def test_one_glyph_sheet_settles_all_its_formulas(cli, project, readings):
    [sheet] = [each for each in cli.json("glyphs", project) if each["tex"] == "v"]
    assert len(sheet["glyphs"]) == 6
    cli.ok("indicate-glyphs", project, sheet["member"], sheet["k"], r"\nu")
    assert sum(r"\nu" in tex for tex in readings()) == 6


def test_members_lists_one_group(cli, project, group):
    wanted = group("v_{1}")
    assert cli.json("members", project, wanted["id"]) == wanted["members"]


def test_a_correction_changes_nothing_else_and_its_offers_are_taken_or_struck(
    cli, project, group, readings
):
    assert "also changed" not in cli.ok("correct", project, group("v_{1}")["id"], r"\nu_1")
    wrong, *others = cli.json("offers", project)
    assert all(each["ticked"] for each in others)
    cli.ok("offers", project, "--accept-ticked", "--strike", wrong["group"])
    assert [tex for tex in readings() if "(v)" in tex] == [bare(wrong["tex"])]
    assert cli.json("offers", project) == []


def test_ink_is_replaced_through_the_book_by_its_tex_or_its_box(cli, project, readings):
    [sheet] = [each for each in cli.json("glyphs", project) if each["tex"] == "v"]
    box = ("--page", sheet["page"], "--box", ",".join(map(str, sheet["box"])))
    by_box, by_tex = (cli.json("replace", project, "u", *how) for how in (box, ("--find", "v")))
    assert {each["offer"] for each in by_box} == {each["offer"] for each in by_tex}
    assert not any("u" in tex for tex in readings())
    cli.ok("replace", project, "u", *box, "--accept-ticked")
    assert sum("u" in tex for tex in readings()) == 6


def test_a_correction_is_offered_to_similar_groups(cli, project, group, readings):
    cli.ok("options", project, "--no-learning")
    cli.ok("correct", project, group("f(v)+1")["id"], "f'(v)+1")
    assert {bare(each["offer"]) for each in cli.json("offers", project)} == {"f'(v)+2", "f'(v)+3"}
    cli.ok("offers", project, "--accept-all")
    assert readings()[9] == "f'(v)+3"


def test_sure_formulas_are_confirmed_but_for_the_odd(cli, project):
    odd, *rest = [each["id"] for each in cli.json("sure", project, "--limit", 4)]
    cli.ok("confirm-members", project, odd, *rest, "--odd", odd)
    members = [each for group in cli.json("groups", project) for each in group["members"]]
    assert {each["id"] for each in members if each["verified"]} == set(rest)


def test_a_profile_carries_decisions_to_another_volume(cli, project, group, readings):
    cli.ok("correct", project, group("v_{1}")["id"], r"\nu_1")
    cli.ok("save-profile", project, "profile")
    assert "--force" in cli.refusal("save-profile", project, "profile")
    assert "is the project" in cli.refusal("save-profile", project, project, "--force")
    cli.ok("undo", project)
    cli.ok("load-profile", project, "profile")
    assert readings()[0] == r"\nu_{1}"


def test_declared_macros_may_be_used(cli, project, group, readings):
    number = group("a+b=c")["id"]
    cli.refusal("correct", project, number, r"\Spur A")
    Path("macros.tex").write_text("\\DeclareMathOperator{\\Spur}{Sp}\r\n", encoding="utf-16")
    assert r"\Spur" in cli.ok("macros", project, "macros.tex")
    cli.ok("correct", project, number, r"\Spur A")
    assert readings()[2] == r"\SpurA"


@pytest.mark.parametrize(
    "words",
    [
        ("confirm", 999),
        ("confirm", 10**30),
        ("confirm", "seven"),
        ("remove", 999),
        ("add", 1),
        ("undo",),
        ("redo",),
        ("correct", "GROUP", "x^{"),
        ("correct", "GROUP", ""),
        ("correct", "GROUP", r"\input{secret}"),
        ("indicate", "GROUP", 0, "x"),
        ("correct-fragment", "q+q", "x"),
        ("correct-fragment", "f(v)", "x", "--leave-out", 999),
        ("load-profile", "missing"),
        ("second-opinion", 1),
    ],
    ids=str,
)
def test_a_refused_action_says_why_and_changes_nothing(cli, project, group, words):
    number, before = group("v_{1}")["id"], project.read_bytes()
    cli.refusal(words[0], project, *(number if word == "GROUP" else word for word in words[1:]))
    assert project.read_bytes() == before


def test_macros_that_a_new_file_drops_are_named(cli, project):
    Path("mine.tex").write_text(r"\newcommand{\R}{\mathbb R}")
    cli.ok("macros", project, "mine.tex")
    Path("mine.tex").write_text("")
    assert "is empty" in cli.refusal("macros", project, "mine.tex")
    assert r"No longer declared: \newcommand{\R}" in cli("macros", project, "--clear").err


def test_a_profile_runs_no_code(cli, project):
    Path("pickled").write_bytes(b"cos\nmkdir\n(S'ran'\ntR.")
    assert "not a Corrigenda profile" in cli.refusal("load-profile", project, "pickled")
    assert not Path("ran").exists()
