"""The published plan, for pilots and agents who have its link."""

from tidal_core.ui.frame.navigation import ensure_navigation
from tidal_core.ui.office.board import pilots_board

ensure_navigation()
pilots_board()
