"""From steps to logs, with their witnesses. Nothing here is trusted."""
