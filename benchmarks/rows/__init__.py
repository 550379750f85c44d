"""Each module measures some rows of the table, and stops unless the answers are right."""
