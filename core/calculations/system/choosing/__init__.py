"""What Levada chooses where the user has not: the pump, and the sizes of the pipes."""
