"""Lets pytest collect `*.cases.toml`. It is loaded into every run of pytest, so it imports little."""

from pathlib import Path

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--efrbr-engine", default="auto", choices=["auto", "clingo"], help="For *.cases.toml.")
    parser.addini("efrbr_allow", "What the rules of *.cases.toml may use: include, script", "args")


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if not file_path.name.endswith(".cases.toml"):
        return None
    from efrbr._cases.pytest_items import CasesFile

    return CasesFile.from_parent(parent, path=file_path)
