"""The query language, from text to rules and from rows to a DataFrame."""
