"""Screens as widgets, for JupyterLab and Voila. Nothing else in the course knows of widgets."""
