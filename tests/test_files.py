import pytest
from hypothesis import given
from hypothesis import strategies as st

from tlsym.errors import InputError
from tlsym.files import read_text, write_file

TEXT = "C: 0.01 µF/km\n\nangle: 30°\n"
ENCODINGS = [
    "utf-8",
    "utf-8-sig",
    "utf-16",
    "utf-16-le",
    "utf-16-be",
    "utf-32",
    "utf-32-le",
    "utf-32-be",
    "cp1252",
]


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
def test_any_encoding_and_line_ending_gives_the_same_text(tmp_path, encoding, ending):
    (path := tmp_path / "a.txt").write_bytes(TEXT.replace("\n", ending).encode(encoding))
    assert read_text(path) == TEXT


@given(st.text("abc =+0123\n", min_size=8), st.text("γΩ∠µ−", max_size=4), st.sampled_from(ENCODINGS[:-1]))
def test_text_survives_any_unicode_encoding(tmp_path_factory, plain, signs, encoding):
    (path := tmp_path_factory.getbasetemp() / "round.txt").write_bytes((plain + signs).encode(encoding))
    assert read_text(path) == plain + signs


@pytest.mark.parametrize(
    "data",
    [
        b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
        b"PK\x03\x04",
        b"\xff\xfeA",
        "5 µF".encode() + " 30°".encode("cp1252"),
    ],
    ids=["image", "archive", "cut short", "two encodings"],
)
def test_what_is_not_text_is_refused(tmp_path, data):
    (path := tmp_path / "a.txt").write_bytes(data)
    with pytest.raises(InputError, match="save it as UTF-8"):
        read_text(path)


def test_a_missing_file_a_folder_and_a_large_file_are_each_named(tmp_path):
    (large := tmp_path / "large.txt").write_text("x" * 101)
    for path, words in [
        (tmp_path / "none", "no file"),
        (tmp_path, "is a folder"),
        (large, "limit of 100 bytes"),
    ]:
        with pytest.raises(InputError, match=words):
            read_text(path, limit=100)


def test_a_file_is_replaced_only_by_force(tmp_path):
    write_file(path := tmp_path / "new" / "a.txt", "Ω")
    with pytest.raises(InputError, match="--force"):
        write_file(path, "lost")
    assert path.read_bytes() == "Ω".encode()
    write_file(path, b"new", force=True)
    assert (path.read_bytes(), list(path.parent.iterdir())) == (b"new", [path])


def test_a_failed_write_leaves_nothing_behind(tmp_path):
    (folder := tmp_path / "folder").mkdir()
    with pytest.raises(InputError, match="cannot be written"):
        write_file(folder, "text", force=True)
    assert list(tmp_path.iterdir()) == [folder]
