"""The teacher's job: a class list, its variants, and their marks."""
