"""Lab 8's exercise."""

from decimal import Decimal

import dimchain
from gear_shaft import between
from students import Student


def test_lab_8_knows_a_bore_from_a_shaft():
    # Mirrored about the finished bore, the right limits become those of a shaft.
    plan = dimchain.example_text("stepped-shaft")
    task = next(o.task for o in Student(plan).progress("lab8").outcomes if o.task.id == "diameter:D3")
    low, high = (Decimal(value) for value in task.key().values())
    finished = dimchain.parse_size(f"{round(high)} H7")
    twice_the_middle = finished.min + finished.max
    assert (
        task.judge(between(str(twice_the_middle - high), str(twice_the_middle - low))).code
        == "shaft-for-bore"
    )
