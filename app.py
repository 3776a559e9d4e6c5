"""Tidal Berth. Start it with `streamlit run app.py`."""

from tidal_core.ui.frame.navigation import navigation

navigation().run()
