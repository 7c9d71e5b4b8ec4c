"""`dimchain examples -o`, since PowerShell's `>` changes the encoding of what it is given."""

from command import dimchain
from dimchain import example_text


def test_an_example_is_written_byte_for_byte(tmp_path):
    dimchain("examples", "gear-shaft", "-o", tmp_path / "shaft.toml")
    assert (tmp_path / "shaft.toml").read_bytes() == example_text("gear-shaft").encode()


def test_the_ending_chooses_a_spreadsheet(tmp_path):
    dimchain("examples", "gear-shaft", "-o", tmp_path / "shaft.xlsx")
    assert (tmp_path / "shaft.xlsx").read_bytes().startswith(b"PK")
    assert "170.33" in dimchain("solve", tmp_path / "shaft.xlsx").stdout


def test_nothing_is_written_without_an_example(tmp_path):
    assert "gear-shaft" in dimchain("examples", "-o", tmp_path / "shaft.toml", status=2).stderr
    dimchain("examples", "no-such", "-o", tmp_path / "shaft.toml", status=2)
    assert not list(tmp_path.iterdir())
