"""The only package that imports Streamlit: state, background jobs and shared widgets."""
