"""The SQL engine, for the stratified part of a program."""
