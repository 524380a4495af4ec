"""A page is recognised once."""

import onnxruntime
import pytest

from drawn_pages import drawn, encoded, figures, figures_read, roots, tokens, turned


@pytest.fixture
def runs(monkeypatch):
    """Grows by one whenever the neural network is run."""
    calls, run = [], onnxruntime.InferenceSession.run

    def counted(*arguments, **options):
        calls.append(None)
        return run(*arguments, **options)

    monkeypatch.setattr(onnxruntime.InferenceSession, "run", counted)
    return calls


def test_the_same_pixels_are_not_read_twice(read, empty_cache, runs):
    page = turned(drawn(is_ruled=True), 90)
    first = read(page)
    assert runs
    runs.clear()
    second = read(encoded(page, "TIFF"))
    assert not runs
    assert (tokens(second), second.pages[0].turn) == (tokens(first), 270)


def test_a_known_page_takes_its_new_number(read, runs):
    read(drawn())
    runs.clear()
    document = read(encoded(drawn(), "TIFF", save_all=True, append_images=[drawn()]), pages=[2])
    assert not runs
    assert {token.box.page for token in tokens(document)} == {2}


def test_another_page_under_the_same_name_is_read_anew(read):
    read(drawn())
    assert figures_read(read(drawn(roots(19)))) == figures(roots(19))


@pytest.mark.parametrize("damage", [b'[0, [["3.3', b"\xff\xfe", b'[0, [["1", [1, 2], "", false]]]', b"null"])
@pytest.mark.thorough
def test_a_damaged_entry_is_replaced(read, empty_cache, damage):
    first = read(drawn())
    (entry,) = empty_cache.iterdir()
    whole = entry.read_bytes()
    entry.write_bytes(damage)
    assert tokens(read(drawn())) == tokens(first)
    assert entry.read_bytes() == whole


def test_a_cache_that_cannot_be_written_does_no_harm(read, empty_cache):
    empty_cache.write_text("a file, where the folder should be")
    assert figures_read(read(drawn())) == figures()


def test_an_entry_that_is_still_json_is_not_trusted_either(read, empty_cache):
    read(drawn())
    (entry,) = empty_cache.iterdir()
    whole = entry.read_bytes()
    entry.write_bytes(whole.replace(b"3.3166", b"3.3766"))
    assert b"3.3766" in entry.read_bytes()
    assert figures_read(read(drawn())) == figures()
    read(drawn(roots(19)))
    (other,) = set(empty_cache.iterdir()) - {entry}
    other.write_bytes(whole)
    assert figures_read(read(drawn(roots(19)))) == figures(roots(19))
