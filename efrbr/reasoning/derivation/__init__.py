"""Ground instances of rules, found on demand: what proofs and repairs are made of."""
