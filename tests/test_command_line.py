"""The command line, as a user runs it."""

import io
import json

import pytest

from medianbook._cli import main


@pytest.fixture
def run(tmp_path, capsys):
    def run(content, *flags, name="graph.txt"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return main([str(path), *flags]), *capsys.readouterr()

    return run


def test_json(run):
    code, out, err = run("a b\nb c\nc d\nd a\nd e\n", "--json")
    assert (code, err) == (0, "")
    assert json.loads(out) == {
        "vertices": 5,
        "edges": 5,
        "dimension": 2,
        "classes": 3,
        "diameter": 3,
        "radius": 2,
        "center": ["a", "c", "d"],
        "periphery": ["b", "e"],
        "diametral_pair": ["b", "e"],
    }


def test_standard_input(monkeypatch, capsys):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"1 2\n2 3\n")))
    assert main(["-", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["center"] == [2]


def test_the_demo(capsys):
    assert main(["--example", "grid"]) == 0
    words = " ".join(capsys.readouterr().out.split())
    assert "diameter 1998 radius 1000" in words


@pytest.mark.parametrize(
    ("content", "code", "words"),
    [
        ("a b\nb c\nc a\n", 1, "not median"),
        ("1 2\n3 4\n", 1, "not connected"),
        ("1 2\n3\n", 2, "line 2"),
        ("", 2, "no "),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 2, ""),
    ],
)
def test_refusals(run, content, code, words):
    found, out, err = run(content)
    assert (found, out) == (code, "") and words in err and err.count("\n") == 1


def test_a_missing_file(tmp_path, capsys):
    assert main([str(tmp_path / "absent.txt")]) == 2
    assert "absent.txt" in capsys.readouterr().err


def test_plot(run, tmp_path):
    code, _, err = run("<b>x</b> $a_{\n$a_{ $b^$\n", "--plot", str(tmp_path / "out.png"))
    assert (code, err) == (0, "")
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG")
