"""Writing the report's files."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from rdvcert.certificate.types import Certificate
from rdvcert.convergence.records import Cell
from rdvcert.errors import InputError, LimitError
from rdvcert.files import write_atomically
from rdvcert.render.pictures.views import View, draw, fitting_views, picture_path
from rdvcert.render.report.cell import Picture, cell_page
from rdvcert.render.report.index import index_page
from rdvcert.render.report.page import GENERATOR, INDEX, SCRIPT, STYLE, Page
from rdvcert.render.tables import Grid


def write_report(
    grid: Grid,
    certificates: Sequence[Path],
    folder: Path,
    *,
    distance: Sequence[Cell] | None = None,
    extra_files: Mapping[Path, Sequence[Path]] | None = None,
    files: Sequence[Path] = (),
    progress: Callable[[str], None] | None = None,
) -> Path:
    """Write `folder/index.html`, and beside each certificate its page and pictures.

    `certificates` are the cells' files, row by row. A cell's page also links its `extra_files`,
    and the first page links `files`. `progress` is called once before each cell.
    """
    index = folder / INDEX
    if index.is_file() and str(GENERATOR).encode() not in index.read_bytes():
        raise InputError(f"{index} is in the way and is not rdvcert's; choose another folder")
    columns, pages = len(grid.rows[0]), []
    for number, row in enumerate(grid.rows):
        paths = certificates[number * columns : (number + 1) * columns]
        pages.append([path.with_suffix(".html") for path in paths])
        siblings = list(zip(row, pages[-1], strict=True))
        for (cell, page), path in zip(siblings, paths, strict=True):
            certificate = cell.certificate
            if progress:
                progress(f"{certificate.algorithm.name} {certificate.settings.scheduler.name}")
            views, stem = fitting_views(certificate), path.with_suffix("")
            pictures = {view: _picture(certificate, view, stem) for view in views}
            linked = [path, *(extra_files or {}).get(path, ())]
            write_atomically(page, cell_page(Page(page, folder), cell, pictures, linked, siblings))
    for name in (STYLE, SCRIPT):
        write_atomically(folder / name, Path(__file__).with_name(name).read_bytes())
    write_atomically(index, index_page(Page(index, folder), grid, pages, distance, files))
    return index


def _picture(certificate: Certificate, view: View, stem: Path) -> Picture | str:
    try:
        figure = draw(certificate, view)
    except LimitError as error:
        return str(error)
    svg, path = figure.svg(), picture_path(stem, view)
    write_atomically(path, svg.text)
    return Picture(path, svg.width, svg.height, figure.caption)
