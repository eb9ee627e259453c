"""Edge and circuit distances and diameters, with a log that proves both bounds."""
