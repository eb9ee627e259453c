"""What every claim rests on: syntax, exact algebra, polyhedra, points and duality."""
