"""What the public functions take from a user.

Another library's object may stand for each of these, and no type names those without importing the
library. So each is ``object``, and its reader checks it.
"""

from typing import TypeAlias

InstanceSource: TypeAlias = object  # an instance, a path, a graph, a cost matrix or a JSON value
VectorSource: TypeAlias = object  # a list, numbers by variable, inline JSON or a path
WalkSource: TypeAlias = object  # points, steps or paths, as a value, inline JSON or a path
FaceSource: TypeAlias = object  # a face's name, a list of inequalities, or None for no face
NumberSource: TypeAlias = object  # a number, its text, or an expression in a family's parameters
