"""What the rows share: processes, inputs and the table."""
