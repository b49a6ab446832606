"""Runs the notebooks, checks them and writes the report. `./run` is the way in."""
