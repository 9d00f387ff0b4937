"""The static report: the verdict table, and a page for each of its cells."""

from rdvcert.render.report.site import write_report

__all__ = ["write_report"]
