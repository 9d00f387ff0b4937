"""Writing the report's files."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.kinds import read_certificate
from rdvcert.certificate.loading import about_one, opened
from rdvcert.convergence.records import Cell
from rdvcert.errors import InputError, LimitError
from rdvcert.files import write_atomically
from rdvcert.render.pictures.views import View, figures, fitting_views, picture_path
from rdvcert.render.report.cell import Picture, cell_page
from rdvcert.render.report.index import folder_page, index_page
from rdvcert.render.report.page import INDEX, SCRIPT, STYLE, Page, is_ours
from rdvcert.render.tables import Grid


def write_report(
    grid: Grid,
    certificates: Sequence[Path | None],
    folder: Path,
    *,
    distance: Sequence[Cell] | None = None,
    sections: Sequence[tuple[str, str]] = (),
    extra_files: Mapping[Path, Sequence[Path]] | None = None,
    files: Sequence[Path] = (),
    coq: Path | None = None,
    progress: Callable[[str], None] | None = None,
) -> Path:
    """Write `folder/index.html`, and beside each certificate its page and pictures.

    `certificates` are the cells' verified files, row by row, and `None` past a limit. `sections`
    are titles with HTML for the first page, which also links `files` and the folder `coq`. A
    cell's page also links its `extra_files`. `progress` is called once before each cell.
    """
    index = free_index(folder)
    columns, pages = len(grid.rows[0]), []
    for number, row in enumerate(grid.rows):
        paths = certificates[number * columns : (number + 1) * columns]
        pages.append([path and path.with_suffix(".html") for path in paths])
        siblings = [(cell, page) for cell, page in zip(row, pages[-1], strict=True) if page]
        for cell, path in zip(row, paths, strict=True):
            if progress:
                progress(f"{cell.algorithm} {cell.settings.scheduler.name}")
            if path:
                page = Page(path.with_suffix(".html"), folder)
                with opened(path) as document:
                    certificate = about_one(read_certificate(document))
                views, stem = fitting_views(certificate), path.with_suffix("")
                pictures = {view: _picture(certificate, view, stem) for view in views}
                linked = [path, *(extra_files or {}).get(path, ())]
                html = cell_page(page, certificate, cell.warnings, pictures, linked, siblings)
                write_atomically(page.path, html)
    for name in (STYLE, SCRIPT):
        write_atomically(folder / name, Path(__file__).with_name(name).read_bytes())
    if coq:
        listing = free_index(coq)
        write_atomically(listing, folder_page(Page(listing, folder)))
    html = index_page(Page(index, folder), grid, pages, distance, sections, files, coq)
    write_atomically(index, html)
    return index


def free_index(folder: Path) -> Path:
    """The place of the first page, unless a page of the user's has it."""
    index = folder / INDEX
    if index.is_file() and not is_ours(index):
        raise InputError(f"{index} is in the way and is not rdvcert's; choose another folder")
    return index


def _picture(certificate: Certificate, view: View, stem: Path) -> Picture | str:
    try:
        figure = next(figures(certificate, view))
    except LimitError as error:
        return str(error)
    svg, path = figure.svg(), picture_path(stem, view)
    write_atomically(path, svg.text)
    return Picture(path, svg.width, svg.height, figure.description)
