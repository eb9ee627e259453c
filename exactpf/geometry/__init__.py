"""Residual networks, kernels, circuits, faces and exact linear programming."""
