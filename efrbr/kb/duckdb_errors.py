"""What an error of DuckDB's means to a user."""

import duckdb


def is_ctrl_c(error: BaseException) -> bool:
    """DuckDB turns Ctrl-C into an error of its own, and does not always keep the cause."""
    if isinstance(error, KeyboardInterrupt) or (type(error), str(error)) == (
        RuntimeError,
        "Query interrupted",
    ):
        return True
    if isinstance(error, duckdb.Error) and "failed: KeyboardInterrupt" in str(error):
        return True
    earlier = error.__cause__ or error.__context__
    return earlier is not None and is_ctrl_c(earlier)


def is_damage(error: duckdb.Error) -> bool:
    signs = ("Corrupt database file", "Could not read enough bytes")
    return isinstance(error, duckdb.SerializationException) or any(sign in str(error) for sign in signs)


def cause_of_refusal(error: duckdb.Error) -> str:
    message = str(error)
    if is_damage(error):
        return f"the file is damaged or cut short ({message})"
    if "Could not set lock" in message or "used by another process" in message:
        return "another process has it open, and only readers can share a knowledge base"
    if "different configuration" in message:
        return "this process already has it open in another mode; close it there first"
    return f"it cannot be opened ({message})"
