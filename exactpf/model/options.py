"""Choices and defaults of options. They stand apart, so that the parser loads no command."""

# run
PROVED_ARCS = 5_000  # up to so many, a run proves by default that it is the algorithm's

# augment and replicate
RULE_NAMES = ("dantzig", "steepest", "greatest", "first")
DEFAULT_MAX_STEPS = 10_000
REPLICATING_RULES = ("dantzig", "steepest", "greatest", "improving")
TIES = ("follow", "lowest-index")

# circuits and distance
METHODS = ("cycles", "kernel")
KINDS = ("path", "cycle", "trivial")
KINDS_OF_DISTANCE = ("edge", "circuit")

# prove and region
DEFAULT_CASES = 100_000
CASES_OF_A_REGION = 2_000

# objective and search
OBJECTIVE_RULES = ("any", "dantzig", "steepest")
DEFAULT_INSTANCES = 10_000_000
WALK_PROPERTIES = ("general-walk", "vertex-walk", "non-vertex-end")
RULE_OF_PROPERTY = {
    "no-objective": "any",
    "no-dantzig-objective": "dantzig",
    "no-steepest-objective": "steepest",
}
RUN_PROPERTIES = (*WALK_PROPERTIES, *RULE_OF_PROPERTY)
