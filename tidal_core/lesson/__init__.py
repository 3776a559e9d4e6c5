"""What the Classroom page shows, worked out without Streamlit."""
