"""Copied notebooks import the teacher's page from here."""
