"""The two graph ideas that the method rests on: groups of joined nodes, and paths in a tree."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

Node = TypeVar("Node", bound=Hashable)


class Groups(Generic[Node]):
    """Which nodes are joined so far (union-find)."""

    def __init__(self) -> None:
        self._leader: dict[Node, Node] = {}

    def find(self, node: Node) -> Node:
        leader = self._leader
        while (above := leader.get(node, node)) != node:
            leader[node] = leader.get(above, above)
            node = leader[node]
        return node

    def join(self, first: Node, second: Node) -> bool:
        """False if they were joined already, so that this edge closes a loop."""
        first, second = self.find(first), self.find(second)
        self._leader[first] = second
        return first != second


class Forest(Generic[Node]):
    """Named edges with no loop among them."""

    def __init__(self, edges: Iterable[tuple[str, Node, Node]]) -> None:
        neighbours: dict[Node, list[tuple[str, Node]]] = defaultdict(list)
        for name, first, second in edges:
            neighbours[first].append((name, second))
            neighbours[second].append((name, first))
        self._depth: dict[Node, int] = {}
        self._above: dict[Node, tuple[str, Node]] = {}
        for root in neighbours:
            if root in self._depth:
                continue
            self._depth[root] = 0
            reached = [root]
            for node in reached:
                for name, other in neighbours[node]:
                    if other not in self._depth:
                        self._depth[other] = self._depth[node] + 1
                        self._above[other] = name, node
                        reached.append(other)

    def path(self, start: Node, end: Node) -> list[tuple[str, Node, Node]]:
        """The one walk between two joined nodes, as (edge, from, to)."""
        rising, falling = [], []
        while start != end:
            if self._depth[start] >= self._depth[end]:
                name, above = self._above[start]
                rising.append((name, start, above))
                start = above
            else:
                name, above = self._above[end]
                falling.append((name, above, end))
                end = above
        return rising + falling[::-1]


def loop_and_strays(
    nodes: Iterable[Node], edges: Iterable[tuple[str, Node, Node]]
) -> tuple[list[str], list[Node]]:
    """Why the edges are no spanning tree: one loop among them, and the nodes outside the largest group."""
    groups: Groups[Node] = Groups()
    tree: list[tuple[str, Node, Node]] = []
    loop: list[str] = []
    for name, first, second in edges:
        if groups.join(first, second):
            tree.append((name, first, second))
        elif not loop:
            loop = [*(step[0] for step in Forest(tree).path(first, second)), name]
    members: dict[Node, list[Node]] = defaultdict(list)
    for node in nodes:
        members[groups.find(node)].append(node)
    largest = max(members.values(), key=len, default=[])
    return loop, [node for group in members.values() if group is not largest for node in group]
