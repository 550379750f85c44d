"""Pictures as SVG, made with no other program."""
