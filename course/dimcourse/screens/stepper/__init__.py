"""A worked example, frame by frame."""
