"""Pictures of a certificate: its states, its lasso, its timeline and its rules."""

from rdvcert.render.pictures.views import View, draw, fitting_views, write_fitting, write_picture

__all__ = ["View", "draw", "fitting_views", "write_fitting", "write_picture"]
