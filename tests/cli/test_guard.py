"""No command replaces a user's work, and each replaces what it wrote itself."""

import json
import shutil
from pathlib import Path

import openpyxl
import pytest
from PIL import Image
from typer.testing import CliRunner

from jordan_tables import JordanTablesError, build
from jordan_tables.cli.commands import app
from jordan_tables.edition.writing import OutputFile
from support import define, run, simple

STORED = Path(__file__).parents[1] / "tables/stored"
ROOTS = simple("sqrt(x)", argument='name = "x"\nfrom = 1\nto = 9\nstep = 1')
TYPED = "x,y\n" + "".join(f"{n},{n**0.5:.4f}\n" for n in range(1, 10))
COMMANDS = [
    "table own.toml --format csv",
    "verify own.toml page.txt",
    "proofread own.toml page.txt",
    "inspect page.txt",
    "errata celle",
]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    define(tmp_path, ROOTS)
    Path("page.txt").write_text(TYPED)
    return tmp_path


def command(line):
    return CliRunner().invoke(app, line.split(), catch_exceptions=False).exit_code


def typed_workbook(path):
    command("sheet own.toml -o new.xlsx")
    book = openpyxl.load_workbook("new.xlsx")
    book.active["B3"] = "1,4142"
    book.save(path)


def empty_sheet(suffix):
    return lambda path: (command(f"sheet own.toml -o new.{suffix}"), shutil.move(f"new.{suffix}", path))


def text(content, encoding="utf-8"):
    return lambda path: path.write_bytes(content.encode(encoding))


WORK = {
    "witness file": lambda path: shutil.copy(STORED / "witness-1.json", path),
    "definition": lambda path: shutil.copy(STORED / "format-1.toml", path),
    "unfinished definition": text('[[column]]\nname = "y\n', "utf-16"),
    "imprint": text('editors = ["Family, Given"]\n'),
    **{
        form: lambda path, form=form: Image.new("L", (9, 9)).save(path, form)
        for form in ("JPEG", "TIFF", "PDF")
    },
    "OCR": text('<?xml version="1.0"?>\n<alto><Page/></alto>'),
    "typed workbook": typed_workbook,
    "empty workbook": empty_sheet("xlsx"),
    "empty CSV": empty_sheet("csv"),
    "half typed": text(TYPED.replace("2.0000", "")),
    "saved by a spreadsheet": text(TYPED.replace("\n", "\r\n")),
    "semicolons": text(TYPED.replace(",", ";").replace(".", ",")),
    "decimal commas": text(TYPED.replace("2.0000", '"2,0000"')),
    "typed with blanks": text(TYPED.replace(",", "   ")),
    "plain, with a misprint": text(TYPED.replace("2.2361", "2.2861")),
}


@pytest.mark.parametrize("kind", WORK)
def test_work_is_known_by_its_content_and_only_force_replaces_it(kind):
    WORK[kind](path := Path("anything"))
    before = path.read_bytes()
    with pytest.raises(JordanTablesError, match=r"anything exists already, and is .* --force"):
        command("table own.toml --format csv -o anything")
    assert path.read_bytes() == before
    assert command("table own.toml --format csv -o anything --force") == 0
    assert path.read_text() == TYPED


@pytest.mark.parametrize("line", [*COMMANDS, "draft page.txt", "sheet own.toml"])
def test_every_command_is_behind_the_guard(line):
    WORK["witness file"](path := Path("kept.csv"))
    with pytest.raises(JordanTablesError, match=r"a witness file.* --force"):
        command(f"{line} -o kept.csv")
    assert json.loads(path.read_bytes())["format"] == "jordan-tables witness"
    assert command(f"{line} -o kept.csv --force") == 0
    assert b'jordan-tables witness",' not in path.read_bytes()[:100]


def test_the_refusal_is_one_line_and_comes_before_the_reading():
    WORK["JPEG"](Path("page.jpg"))
    result = run("verify", "own.toml", "missing.png", "-o", "page.jpg")
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert "page.jpg exists already, and is a picture (JPEG)" in result.stderr


def test_not_even_force_replaces_what_is_being_read():
    Path("link").hardlink_to("page.txt")
    for name in ("page.txt", "link", "own.toml", "own.csv"):
        with pytest.raises(JordanTablesError, match="Not even --force"):
            command(f"verify own.toml page.txt -o {name} --force")
    assert Path("page.txt").read_text() == TYPED


def test_another_definitions_transcription_is_kept(folder):
    define(folder, ROOTS, TYPED, name="other")
    with pytest.raises(JordanTablesError, match="typed work"):
        command("table own.toml -o other.csv")


def test_work_that_appears_meanwhile_is_kept():
    def pieces():
        yield "report"
        WORK["definition"](Path("late"))

    with pytest.raises(JordanTablesError, match="a definition"):
        OutputFile(Path("late")).write(pieces())
    assert Path("late").read_bytes() == (STORED / "format-1.toml").read_bytes()


def test_whatever_we_wrote_is_replaced_by_whatever_we_write():
    formats = ["text", "csv", "json", "html", "latex", "tei", "xlsx"]
    lines = [f"{start} --format {form}" for start in ("table own.toml", "verify celle") for form in formats]
    lines += [f"errata meridian-degrees --format {form}" for form in ("text", "csv", "json", "xlsx")]
    lines += [
        f"table {name} --format {form}" for name in ("celle", "hildesheim-points") for form in formats[:2]
    ]
    arcs = "table meridian-degrees --format csv"
    lines += [f"{arcs} --method historical", f"{arcs} --ellipsoid bessel-epsg", f"{arcs} --places 50", arcs]
    for line in [*lines, *COMMANDS, "verify conformal-ordinate", "table own.toml"]:
        assert command(f"{line} -o out") in (0, 1), line
    assert "Exact values" in Path("out").read_text("utf-8")


def snapshot(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


@pytest.mark.parametrize("name", ["index.html", "CITATION.cff", "style.css", "celle.csv", "celle.xlsx"])
def test_a_build_leaves_a_folder_alone_in_which_a_file_is_the_users(name):
    Path(name).write_text("phi0,phi\n52,53\n")
    before = snapshot(".")
    with pytest.raises(JordanTablesError, match=f"{name} was not written by a build.* --force"):
        build(["celle"], out=".")
    assert snapshot(".") == before
    build(["celle"], out=".", force=True)
    assert Path(name).read_bytes() != before[Path(name)]


def test_a_build_replaces_what_builds_wrote_but_not_what_was_changed_since():
    Path("mine/html").mkdir(parents=True)
    for colour in ("red", "blue"):
        Path("mine/html/style.css").write_text(f"body {{ color: {colour} }}")
        assert command(f"build own.toml --out out --templates mine --title {colour}") == 0
    build(["celle"], out="out")
    page = Path("out/index.html")
    page.write_bytes(page.read_bytes().replace(b"\n", b"\r\n"))  # as git does on Windows
    build(["own.toml"], out="out", places=6)
    assert "1.414214" in Path("out/own.csv").read_text()
    page.write_bytes(page.read_bytes().replace(b"<main", b"<p>My preface</p><main"))
    with pytest.raises(JordanTablesError, match=r"index\.html was changed after a build wrote it"):
        build(["own.toml"], out="out")
    assert command("build own.toml --out out --force") == 0
    assert b"My preface" not in page.read_bytes()


def test_an_edition_without_checksums_is_known_by_its_wording():
    build(["meridian-degrees"], out="out")
    Path("out/edition.sha256").unlink()
    before = snapshot("out")
    build(["meridian-degrees"], out="out", places=2, imprint={"title": "Anew"})
    assert sum(path.read_bytes() != content for path, content in before.items()) > 10
    Path("out/edition.sha256").unlink()
    Path("out/meridian-degrees.csv").write_text("phi,B\n45°,4984439.266\n", "utf-8")
    with pytest.raises(JordanTablesError, match=r"meridian-degrees\.csv was changed"):
        build(["meridian-degrees"], out="out")


def test_the_edition_of_an_earlier_release_is_replaced():
    """The archive is what `build meridian-degrees` wrote at that commit."""
    shutil.unpack_archive(Path(__file__).with_name("stored") / "edition-d32b3de.zip", "out")
    before = snapshot("out")
    build(["meridian-degrees"], out="out", places=2, imprint={"title": "Anew"})
    assert sum(path.read_bytes() != content for path, content in before.items()) > 10
    assert b"What was checked" in Path("out/meridian-degrees-collation.html").read_bytes()


def test_a_scan_named_as_our_book_is_kept(pdflatex):
    build(["own.toml"], out="out", pdf=True)
    Path("out/edition.sha256").unlink()
    build(["own.toml"], out="out", pdf=True, places=5)
    build(["own.toml"], out="out")
    WORK["PDF"](Path("out/book.pdf"))
    with pytest.raises(JordanTablesError, match=r"book\.pdf was not written by a build"):
        build(["own.toml"], out="out", pdf=True)
