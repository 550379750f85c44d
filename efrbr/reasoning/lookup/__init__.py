"""The fast path for selective questions: the same plans, followed through indexes in memory."""
