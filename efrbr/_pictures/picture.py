"""A picture as users have it."""

from os import PathLike

from efrbr._arguments import as_path
from efrbr._files import replacing
from efrbr.kb.errors import Error


class Picture:
    """It shows itself in a notebook, and needs nothing but its own text to be shown anywhere else."""

    svg: str

    def __init__(self, svg: str) -> None:
        self.svg = str(svg)

    def save(self, path: str | PathLike[str]) -> None:
        """Write it as an SVG file."""
        target = as_path(path, "the file to write")
        if target.suffix.lower() not in (".svg", ""):
            raise Error(f"{target}: a picture is saved as SVG, so its name must end in .svg")
        with replacing(target, ()) as draft:
            draft.write_text(f"{self.svg}\n", "utf-8", newline="")

    def __repr__(self) -> str:
        return "<Picture; save('name.svg') writes it>"

    def _repr_svg_(self) -> str:
        return self.svg
