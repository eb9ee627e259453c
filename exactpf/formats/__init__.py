"""Files and Python objects to and from the model."""
