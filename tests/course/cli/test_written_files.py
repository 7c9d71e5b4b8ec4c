import os

import pytest

from dimchain.errors import InputError
from dimcourse.filenames import write_files, write_whole


def test_written_files_and_folders_have_the_ordinary_permissions(tmp_path, monkeypatch):
    """On Windows a folder made with mode 0o700 is private, and a file moved out of it stays so."""
    (tmp_path / "folder").mkdir()
    (tmp_path / "file").write_bytes(b"")
    modes, mkdir = [], os.mkdir
    monkeypatch.setattr(os, "mkdir", lambda path, mode=0o777: (modes.append(mode), mkdir(path, mode)))
    write_whole(tmp_path / "one.txt", b"1")
    write_files(tmp_path / "set", [("students/two.txt", b"2")])
    assert set(modes) == {0o777}
    written = sorted(path.relative_to(tmp_path).as_posix() for path in tmp_path.rglob("*"))
    assert written == ["file", "folder", "one.txt", "set", "set/students", "set/students/two.txt"]
    for path in tmp_path.rglob("*"):
        assert path.stat().st_mode == (tmp_path / ("folder" if path.is_dir() else "file")).stat().st_mode


def test_a_failed_write_leaves_no_draft(tmp_path):
    (tmp_path / "taken").mkdir()
    with pytest.raises(InputError, match="Cannot write"):
        write_whole(tmp_path / "taken", b"1")
    assert [path.name for path in tmp_path.iterdir()] == ["taken"]
