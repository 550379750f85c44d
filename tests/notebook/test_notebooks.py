from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

FOLDER = Path(__file__).parents[2] / "notebooks"


def kinds_of_output(notebook):
    return [
        [
            (output.output_type, "text/html" in output.get("data", ()))
            for output in cell.outputs
            if output.get("name") != "stdout"
        ]
        for cell in notebook.cells
        if cell.cell_type == "code"
    ]


@pytest.mark.parametrize("name", sorted(path.name for path in FOLDER.glob("*.ipynb")))
def test_a_notebook_runs_and_is_kept_with_its_output(name, tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    kept, run = (nbformat.read(FOLDER / name, 4) for _ in range(2))
    NotebookClient(run, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    assert kinds_of_output(run) == kinds_of_output(kept)
    assert all(kind == "execute_result" for cell in kinds_of_output(run) for kind, _ in cell)
