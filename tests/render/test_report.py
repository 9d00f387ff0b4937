"""The report's files. test_report_browser.py tries them in a browser."""

from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit

from rdvcert.convergence.check import check_table
from rdvcert.explore.checker import check
from rdvcert.files import write_atomically
from rdvcert.model.settings import parse_settings
from rdvcert.render.pictures import views
from rdvcert.render.report import write_report
from rdvcert.render.tables import Cell, Grid
from rdvcert.spec.loading import load
from rdvcert.spec.parser import parse
from tests.render.cases import SPECS
from tests.support import DATA, HOSTILE_SPEC, run

HOSTILE = parse(HOSTILE_SPEC)
PAPER = "https://arxiv.org/abs/1907.09871"


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.urls, self.text = set(), [], ""
        self.ids, self.other_urls = [], []
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.ids += [name for key, name in attrs if key == "id"]
        for url in (url for key, url in attrs if key in ("href", "src")):
            is_file = url not in ("data:,", PAPER) and not url.startswith("#")
            (self.urls if is_file else self.other_urls).append(url)

    def handle_data(self, data):
        self.text += data


def grid_of(algorithms, schedulers, model="sound"):
    settings = [(a, parse_settings(a, s, model=model)) for a in algorithms for s in schedulers]
    return [check(*each) for each in settings], len(schedulers)


def report(grid, folder, **options):
    results, columns = grid
    paths = [folder / "50% #1?" / f"{number}.json" for number in range(len(results))]
    for path, result in zip(paths, results, strict=True):
        write_atomically(path, result.data)
    cells = (
        Cell(c.algorithm.name, c.algorithm.colors, c.settings, c.verdict, warnings)
        for c, warnings in ((each.certificate, each.warnings) for each in results)
    )
    grid = Grid.of(cells, columns)
    return write_report(grid, paths, folder, **options), paths


def test_every_file_is_linked_and_every_link_works_after_a_move(tmp_path):
    grid, folder = grid_of([HOSTILE, load("Her2Cols")], ["ssync", "async"]), tmp_path / "here"
    first = folder / "50% #1?" / "0.json"
    folder.mkdir()
    proof, table = folder / "日本 語.v", folder / "table.csv"
    proof.touch()
    table.touch()
    told = []
    report(grid, folder, extra_files={first: [proof]}, files=[table], progress=told.append)
    moved = folder.rename(tmp_path / "there")
    reached = [moved / "index.html"]
    for path in reached:
        for url in Page(path).urls if path.suffix == ".html" else ():
            assert url.isascii() and urlsplit(url).path == url and not url.startswith("/")
            if (target := (path.parent / unquote(url)).resolve()) not in reached:
                reached.append(target)
    assert set(reached) == {path for path in moved.rglob("*") if path.is_file()}
    assert told[2:] == ["Her2Cols ssync", "Her2Cols async"]


def test_names_stay_text(tmp_path):
    index, (certificate,) = report(grid_of([HOSTILE], ["async"]), tmp_path)
    assert HOSTILE.name in Page(index).text and not {"b", "i"} & Page(index).tags
    page = Page(certificate.with_suffix(".html"))
    assert HOSTILE.name in page.text
    assert f"A looks and sees B {HOSTILE.colors[0]}, apart." in page.text


def test_the_distance_table_is_there_if_given(tmp_path):
    grid, claims = grid_of([load("NoMove")], ["fsync"]), tmp_path / "mine.claims"
    assert "distance" not in Page(report(grid, tmp_path)[0]).text
    claims.write_text("pending M2H, repeated M2O: [0, X/2]\n")
    (cell,) = check_table(claims)
    text = Page(report(grid, tmp_path, distance=[cell])[0]).text
    assert "[0, X/2]" in text and "1 refuted" in text and str(cell.counterexample) in text


def test_a_false_pass_of_the_published_model_is_flagged(tmp_path):
    grid = grid_of([load(DATA / "transit.rdv")], ["async-lc-strict"], "published")
    index, (certificate,) = report(grid, tmp_path)
    for path in (index, certificate.with_suffix(".html")):
        assert "it really fails" in Page(path).text
    assert "Proved" not in Page(index).text


def test_a_picture_past_a_limit_gives_way_to_the_reason(tmp_path, monkeypatch):
    monkeypatch.setattr(views, "MAX_FOLDED", 100)
    _, (certificate,) = report(grid_of([load("Her2Cols")], ["async"]), tmp_path)
    text = Page(certificate.with_suffix(".html")).text
    assert "Not drawn: the graph has more than 100 states" in text


def test_more_sections_go_on_the_first_page(tmp_path):
    sections = [("Least <colors>", "<p><kbd>3</kbd></p>")]
    page = Page(report(grid_of([load("NoMove")], ["fsync"]), tmp_path, sections=sections)[0])
    assert "Least <colors>" in page.text and "kbd" in page.tags


def test_the_first_page_cites_the_paper_lists_its_contents_and_links_the_coq_folder(tmp_path):
    write_atomically(tmp_path / "coq" / "NoMove.v", "")
    more = {"sections": [("Least colors", "<p>3</p>")], "coq": tmp_path / "coq"}
    page = Page(report(grid_of([load("NoMove")], ["fsync"]), tmp_path, **more)[0])
    assert PAPER in page.other_urls and "Défago, Heriban, Tixeuil and Wada" in page.text
    contents = [url[1:] for url in page.other_urls if url.startswith("#")]
    assert contents == page.ids == ["verdicts", "least-colors", "coq"]
    assert "coq/index.html" in page.urls and "NoMove.v" in Page(tmp_path / "coq/index.html").urls


def test_the_report_names_new_settings_and_shows_a_cell_past_a_limit(tmp_path):
    options = ("--faults", "crash", "--bound", "2", "--max-states", "60", "--out", tmp_path)
    run("table", "Her2Cols", "-s", "fsync,async", "--report", *options)
    index = Page(tmp_path / "index.html")
    assert "bound 2, faults crash" in index.text and "stopped at a limit" in index.text
    (page,) = (url for url in index.urls if url.endswith(".html"))
    assert "crash faults" in Page(tmp_path / page).text


def test_the_report_tells_and_draws_zone_proofs_and_laps(tmp_path):
    (tmp_path / "shy.rdv").write_text(SPECS["Shy"], "utf-8")
    run("table", "ThreeBands", tmp_path / "shy.rdv", "-s", "fsync", "--out", tmp_path, "--report")
    (proof,), (laps,) = (map(Page, tmp_path.glob(f"{n}*.html")) for n in ("ThreeBands", "Shy"))
    assert "zones" in proof.text and "closes in on δ" in laps.text
    assert [len({u for u in page.urls if u.endswith(".svg")}) for page in (proof, laps)] == [2, 4]
