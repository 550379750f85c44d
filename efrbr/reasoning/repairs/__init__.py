"""What to withdraw so that no conflict is left, and what holds whichever is chosen."""
