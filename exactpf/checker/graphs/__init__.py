"""What the claims about skeletons and distances share: cones, vertices, and searches."""
