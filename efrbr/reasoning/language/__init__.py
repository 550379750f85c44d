"""The rule language: its syntax tree, its parser, and the passes that rewrite users' rules."""
