"""What the tests stand on. ``reference`` and ``truth`` import nothing from exactpf."""
