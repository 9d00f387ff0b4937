import os
from pathlib import Path

import pytest

from rdvcert.errors import InputError
from rdvcert.files import safe_name, write_atomically


def test_a_failed_write_leaves_the_old_file_and_no_draft(tmp_path, monkeypatch):
    def full_disk(path, data):
        path.touch()
        raise OSError(28, os.strerror(28))

    write_atomically(tmp_path / "c.json", "old")
    monkeypatch.setattr(Path, "write_bytes", full_disk)
    with pytest.raises(InputError, match="No space left"):
        write_atomically(tmp_path / "c.json", "new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_link_is_written_through(tmp_path):
    (tmp_path / "link").symlink_to("real")
    write_atomically(tmp_path / "link", "text")
    assert (tmp_path / "link").is_symlink() and (tmp_path / "real").read_text() == "text"


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("../../x", "x"),
        ("-rf *", "rf"),
        ("日本 語", "日本_語"),
        ("//", "unnamed"),
        ("語" * 99, "語" * 26),
    ],
)
def test_any_text_makes_a_harmless_file_name(text, name):
    assert safe_name(text) == name
