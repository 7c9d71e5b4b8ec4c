"""Reading and writing plans, schemes and single chains."""

from dimchain.files.examples import example_names, example_text
from dimchain.files.loading import load, load_tables, loads, read_tables
from dimchain.model.source import Source

__all__ = ["Source", "example_names", "example_text", "load", "load_tables", "loads", "read_tables"]
