"""A peer as a whole process: ``peer.py FUNCTION FILE`` reads the file and prints the optimum."""

import sys


def main(function: str, path: str) -> int:
    with open(path) as stream:
        lines = stream.read().splitlines()
    if function == "munkres":
        from munkres import Munkres

        costs = [[int(cell) for cell in line.split(",")] for line in lines]
        return sum(costs[i][j] for i, j in Munkres().compute(costs))
    import networkx

    graph, terminals = networkx.DiGraph(), {}
    for kind, *words in filter(None, map(str.split, lines)):
        if kind == "n" and words[1] in "st":
            terminals[words[1]] = int(words[0])
        elif kind == "n":
            graph.add_node(int(words[0]), demand=-int(words[1]))
        elif kind == "a" and terminals:
            graph.add_edge(int(words[0]), int(words[1]), capacity=int(words[2]))
        elif kind == "a":
            graph.add_edge(
                int(words[0]), int(words[1]), capacity=int(words[3]), weight=int(words[4])
            )
    if terminals:
        solver = getattr(networkx.algorithms.flow, function)
        return solver(graph, terminals["s"], terminals["t"]).graph["flow_value"]
    return getattr(networkx, function)(graph)[0]


if __name__ == "__main__":
    print(main(*sys.argv[1:]))
