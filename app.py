"""Tidal Berth. Start it with `streamlit run app.py`."""

import streamlit as st

if __name__ == "__main__":
    from tidal_core.ui.frame.navigation import navigation

    navigation().run()
else:  # Streamlit imports this file once as the server starts, then runs it for each page.
    from tidal_core.ui.launch import lifespan

    app = st.App(__file__, lifespan=lifespan)
