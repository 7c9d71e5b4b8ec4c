"""What each lab asks, and the verdict on an answer. The labs' screens and the teacher's marking both call these."""
