import re
import shutil
import subprocess

import pytest

from jordan_tables import build
from support import run

pytestmark = pytest.mark.usefixtures("pdflatex")


def complaints(folder, name):
    done = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name], cwd=folder, capture_output=True
    )
    assert done.returncode == 0, done.stdout[-1500:]
    log = (folder / name).with_suffix(".log").read_text(errors="replace")
    return re.findall(r"^(?:Overfull|Missing character).*", log, re.M)


@pytest.mark.parametrize("places", [None, 50])
def test_the_book_has_no_overfull_box_and_no_missing_glyph(tmp_path, places):
    build(out=tmp_path, places=places)
    assert complaints(tmp_path, "book.tex") + complaints(tmp_path, "book.tex") == []


def test_figures_wider_than_the_page(tmp_path):
    build(["meridian-increments", "celle"], out=tmp_path, places=400)
    assert complaints(tmp_path, "book.tex") == []


def test_each_file_compiles_alone(edition, tmp_path):
    for path in edition.glob("*.tex"):
        if path.name != "book.tex":
            shutil.copy(path, tmp_path)
            assert complaints(tmp_path, path.name) == [], path.name


def test_files_can_be_input_into_a_plain_book(edition, tmp_path):
    names = ["meridian-arc.tex", "hildesheim-points.tex", "meridian-degrees-collation.tex", "errata.tex"]
    for name in names:
        shutil.copy(edition / name, tmp_path)
    inputs = "".join(rf"\input{{{name}}}" for name in names)
    (tmp_path / "own.tex").write_text(
        rf"\documentclass{{book}}\begin{{document}}{inputs}\typeout{{THE END}}\end{{document}}"
    )
    assert complaints(tmp_path, "own.tex") == []
    assert "THE END" in (tmp_path / "own.log").read_text(errors="replace")


def test_users_text_is_printed_and_not_run(hostile_edition, tmp_path):
    shutil.copytree(hostile_edition, tmp_path, dirs_exist_ok=True)
    for name in ("book.tex", "my-table-collation.tex"):
        assert complaints(tmp_path, name) == []
        assert "/etc/hostname" not in (tmp_path / name).with_suffix(".log").read_text(errors="replace")


def test_the_pdf_is_reproducible(tmp_path):
    for folder in ("one", "two"):
        assert run("build", "swiss-distortion", "--pdf", "--out", tmp_path / folder).returncode == 0
    assert (tmp_path / "one/book.pdf").read_bytes() == (tmp_path / "two/book.pdf").read_bytes()
    assert 'href="book.pdf"' in (tmp_path / "one/index.html").read_text("utf-8")
