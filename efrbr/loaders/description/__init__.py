"""Flat descriptions of documents, as Dublin Core, MODS and spreadsheets give them, made into a graph.

A loader turns each record into `Statement`s, and a `Describer` makes the product, its work and all that
they name. docs/dublin-core.md describes the result.
"""

from efrbr.loaders.description.describer import Describer, entity_id
from efrbr.loaders.description.dublin_core import dublin_core_statements
from efrbr.loaders.description.names import role_of_relator
from efrbr.loaders.description.statement import Statement

__all__ = ["Describer", "Statement", "dublin_core_statements", "entity_id", "role_of_relator"]
