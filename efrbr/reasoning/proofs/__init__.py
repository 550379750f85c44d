"""Why something holds, why it does not, and why a program has no answer set."""
