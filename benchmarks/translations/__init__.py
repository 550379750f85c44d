"""The same facts, rules and constraints in the languages of the peers. None of this is timed."""
