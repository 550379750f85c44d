"""Tests of rules: cases made of facts, rules and what is expected of them. See docs/rule-tests.md."""
