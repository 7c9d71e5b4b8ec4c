"""Lab 3: for each chain, its equation, the unknown's limits, the size to hold and the largest allowance.

Every step is checked against the right answer, and then against what follows from the student's own
earlier answers, so one slip costs one step.
"""
