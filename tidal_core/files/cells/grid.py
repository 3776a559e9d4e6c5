"""The readers' view of `containers`."""

from tidal_core.files.containers.grid import SPACES, Exact, Grid, Row, other_sheets_warning
from tidal_core.files.containers.read import read_grids

__all__ = ["SPACES", "Exact", "Grid", "Row", "other_sheets_warning", "read_grids"]
