"""A view that follows its sliders and choosers."""
