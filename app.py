"""Tidal Berth. Start it with `streamlit run app.py`."""

from tidal_core.ui.navigation import navigation

navigation().run()
