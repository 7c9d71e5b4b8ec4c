"""Small changes to a plan, for the lessons' “what if” experiments."""

from dataclasses import replace
from typing import Any

from dimchain.plan import Plan


def with_cut(plan: Plan, name: str, /, **changes: Any) -> Plan:
    """The plan with one cut, or one blank size, changed."""
    operations = tuple(
        replace(
            operation,
            cuts=tuple(replace(cut, **changes) if cut.name == name else cut for cut in operation.cuts),
        )
        for operation in plan.operations
    )
    sizes = tuple(replace(size, **changes) if size.name == name else size for size in plan.blank.sizes)
    return replace(plan, operations=operations, blank=replace(plan.blank, sizes=sizes))
