import pytest

from editor.export import read_user_text
from recognizer.errors import CorrigendaError

TEXT = "\\newtheorem{thm}{Теорема} % Її\n\\title{Аналіз}\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"]
)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_text_as_editors_save_it(encoding, ending, tmp_path):
    path = tmp_path / "preamble.tex"
    path.write_bytes(TEXT.replace("\n", ending).encode(encoding))
    assert read_user_text(path) == TEXT


def test_a_declared_encoding_is_believed(tmp_path):
    text = "\\usepackage[koi8-r]{inputenc}\n\\title{Анализ}"
    (tmp_path / "a").write_bytes(text.encode("koi8-r"))
    assert read_user_text(tmp_path / "a") == text


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("\\title{Théorie}".encode("cp1252"), "save it as UTF-8"),
        ("\\title{Анализ}".encode("koi8-r"), "save it as UTF-8"),
        (b"\x01\x02\x03", "not a text file"),
        (b"% Volume two\0\n\\newcommand{\\R}{x}\n", "line 1 holds a NUL byte"),
        (b"\\grad\n% Volume two\0\n\\newcommand{\\R}{xy}\n", "line 2 holds a NUL byte"),
        pytest.param(b"x" * 1_000_001, "longer than", id="long"),
        (None, "Cannot read"),
    ],
)
def test_what_cannot_be_read_is_refused(data, cause, tmp_path):
    if data:
        (tmp_path / "a").write_bytes(data)
    with pytest.raises(CorrigendaError, match=cause):
        read_user_text(tmp_path / "a")
