"""The matrix player's content: the library's runs, worded and laid out for the browser or for a GIF."""
