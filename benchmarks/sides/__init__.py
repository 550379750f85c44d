"""Each module is one system under test. Its `steps` yields after each piece of work that is timed."""
