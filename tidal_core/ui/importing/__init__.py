"""The Import page: a file in, a preview, and the questions it leaves open."""
