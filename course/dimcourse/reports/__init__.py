"""Reports: what they say (``content``, ``chart``), and a writer for each format."""
