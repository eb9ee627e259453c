"""Plain preflow-push solvers, as a student might write them. Each returns its pushes."""

from .pseudocode import PreflowPush, Walk

SELECTIONS = ("requeue", "highest", "to-front", "random")


class Solver(PreflowPush):
    """One run of Algorithm 4, with one labelling."""

    def __init__(self, instance, first=None):
        super().__init__(instance)
        self.label = dict(zip(self.nodes, first or min(self.labels), strict=True))
        self.pushes, self.moves = [], {node: [] for node in self.nodes}
        for name, (tail, head, lower, upper) in self.arcs.items():
            if name.startswith("x") and tail != head:
                self.moves[tail].append(((tail, head, name, 1), upper))
                self.moves[head].append(((head, tail, name, -1), lower))

    def push(self, move):
        self.pushes.append(self._push(*move))
        Walk.take(self, self.pushes[-1])

    def push_or_relabel(self, node, choose):
        """Lines 9 to 14. Returns whether it pushed."""
        out = [move for move, bound in self.moves[node] if self.point[move[2]] != bound]
        admissible = [move for move in out if self.label[node] == self.label[move[1]] + 1]
        if admissible:
            self.push(choose(admissible))
        else:
            self.label[node] = 1 + min(self.label[move[1]] for move in out)
        return bool(admissible)

    def solve(self, selection, rng):
        for move in sorted(self.unfilled, key=lambda move: self.label[move[1]]):
            self.push(move)
        queue, order = [], list(self.nodes)
        while active := self.active():
            if selection == "random":
                self.push_or_relabel(rng.choice(active), rng.choice)
            elif selection == "highest":
                top = max(self.label[node] for node in active)
                highest = [node for node in active if self.label[node] == top]
                self.push_or_relabel(rng.choice(highest), rng.choice)
            elif selection == "requeue":
                queue = [node for node in dict.fromkeys(queue + active) if node in active]
                if not self.push_or_relabel(queue[0], min):
                    queue = [*queue[1:], *(node for node in active if node not in queue), queue[0]]
            else:
                node = next(node for node in order if node in active)
                if not self.push_or_relabel(node, min):
                    order = [node, *(other for other in order if other != node)]
        return self.pushes


def random_network(rng, size, degree=3, most=9):
    """As `load` takes it. Its source has a few arcs, whatever its size."""
    nodes = ["s", *map(str, range(1, size - 1)), "t"]
    pairs = [rng.sample(nodes, 2) for _ in range(degree * size)]
    pairs += [("s", rng.choice(nodes[1:])) for _ in range(1 + size // 8)]
    pairs += [(rng.choice(nodes[:-1]), "t") for _ in range(1 + size // 8)]
    arcs = [{"tail": tail, "head": head, "capacity": rng.randint(1, most)} for tail, head in pairs]
    return {"type": "max-flow", "source": "s", "sink": "t", "nodes": nodes, "arcs": arcs}
