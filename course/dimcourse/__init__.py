"""The course: drawings, exercises, widgets, reports and the command line."""
