"""What people read. Everything here is made from a log that the checker has accepted."""
