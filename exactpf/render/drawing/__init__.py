"""Pictures. Their coordinates are floats, and decide nothing but where ink goes."""
