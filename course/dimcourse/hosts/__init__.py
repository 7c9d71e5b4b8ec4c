"""What carries a screen to the browser."""
