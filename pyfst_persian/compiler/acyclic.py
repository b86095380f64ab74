"""
Weighted automata without cycles, kept minimal as they are made.

A state is stored once for all that go on alike, and is never changed. So what was computed from a state stays true,
and after a change to one word only the states along that word are new.
"""

from collections.abc import Iterable, Sequence

SIDE = 1 << 16  # a label is its lower symbol times this, plus its upper symbol; 0 reads and writes nothing
NOT_FINAL = -1
Start = tuple[int, int]  # a cost, and the state from which the cheapest way to the end is free
Arc = tuple[int, int, int]  # label, cost, target
State = tuple[int, tuple[Arc, ...]]  # its final cost, and its arcs: sorted, and one for each label


class States:
    def __init__(self) -> None:
        self.states: list[State] = []
        self._numbers: dict[State, int] = {}
        self._unions: dict[tuple[tuple[int, int], ...], int] = {}
        self.end = self._number((0, ()))

    def paths(self, paths: list[tuple[list[int], int, int]], depth: int = 0) -> Start:
        """Each is its labels, of which those from `depth` on count, its cost and the state that it leads to."""
        if len(paths) == 1:
            labels, cost, state = paths[0]
            return cost, self.chain(labels[depth:], state)
        arcs = []
        alike: dict[int, list[tuple[list[int], int, int]]] = {}
        for path in paths:
            if len(path[0]) == depth:
                arcs.append((0, path[1], path[2]))
            else:
                alike.setdefault(path[0][depth], []).append(path)
        return self.branch(arcs + [(label, *self.paths(group, depth + 1)) for label, group in alike.items()])

    def chain(self, labels: Sequence[int], state: int) -> int:
        for label in reversed(labels):
            if label:
                state = self._number((NOT_FINAL, ((label, 0, state),)))
        return state

    def branch(self, arcs: list[Arc]) -> Start:
        """A state with these arcs, of which there is at least one. They may be empty, or share a label."""
        if len(arcs) == 1:
            label, cost, target = arcs[0]
            return cost, self._number((NOT_FINAL, ((label, 0, target),))) if label else target
        least = min([arc[1] for arc in arcs])
        final = NOT_FINAL
        by_label: dict[int, list[Start]] = {}
        for label, cost, target in arcs:
            cost -= least
            if label:
                by_label.setdefault(label, []).append((cost, target))
                continue
            ending, onward = self.states[target]
            if ending != NOT_FINAL and (final == NOT_FINAL or cost + ending < final):
                final = cost + ending
            for label, more, then in onward:
                by_label.setdefault(label, []).append((cost + more, then))
        merged = [(label, *(ways[0] if len(ways) == 1 else self.union(ways))) for label, ways in by_label.items()]
        return least, self._number((final, tuple(sorted(merged))))

    def union(self, starts: Iterable[Start]) -> Start:
        ordered = sorted(starts, reverse=True)
        least = ordered[-1][0]
        costs = {state: cost - least for cost, state in ordered}
        if len(costs) == 1:
            return ordered[-1]
        key = tuple(costs.items())
        if (state := self._unions.get(key)) is None:
            state = self._unions[key] = self.branch([(0, cost, state) for state, cost in key])[1]
        return least, state

    def _number(self, state: State) -> int:
        number = self._numbers.setdefault(state, len(self.states))
        if number == len(self.states):
            self.states.append(state)
        return number
