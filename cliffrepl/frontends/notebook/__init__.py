"""The Jupyter kernel. It needs the `jupyter` extra."""
