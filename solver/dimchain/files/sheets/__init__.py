"""Spreadsheets and CSV files: our own flat table, and stack-up sheets as people keep them."""
