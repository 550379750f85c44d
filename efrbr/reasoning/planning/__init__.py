"""What a program needs computed, in what order, and by which engine."""
