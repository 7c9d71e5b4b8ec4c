"""What the screens that keep the user's work have in common."""
