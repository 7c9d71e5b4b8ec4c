"""A lab's exercise on the student's own variant."""
