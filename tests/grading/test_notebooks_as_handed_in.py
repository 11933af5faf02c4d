"""One class holds every kind of notebook. The points of hw03 are 15, 20, 25, 10 and 20."""

import codecs
import json

import pytest

from pixelcourse.checks.finding import find_source
from pixelcourse.checks.keys import visible_key
from tools.submissions import (
    adding,
    answer,
    as_bytes,
    blank,
    cell,
    place_of,
    replacing,
    solved,
    solving,
    write_all,
)

CODED = ["bayer_matrix", "ordered_dither", "error_diffusion", "zigzag", "best_halftone"]
BAYER, DITHER = answer("bayer_matrix"), answer("ordered_dither")
WRONG = "def bayer_matrix(base, doublings):\n    return base * 0 - 1"


def two():
    """Worth 35: the first two problems, which are quick to run."""
    return solving("bayer_matrix", "ordered_dither")


def first_is(*sources):
    return replacing(two(), "bayer_matrix", *sources)


def first_does(statement):
    return first_is(f"def bayer_matrix(base, doublings):\n    {statement}")


def edited(change):
    notebook = two()
    change(notebook)
    return notebook


def each_cell(change):
    return edited(lambda notebook: [change(each) for each in notebook["cells"]])


def each_check(change):
    return each_cell(lambda each: change(each) if each["source"].startswith("check") else None)


def as_version_3():
    cells = [{"cell_type": "code", "input": c["source"]} for c in two()["cells"] if c["cell_type"] == "code"]
    return {"nbformat": 3, "worksheets": [{"cells": cells}]}


def storing_the_visible_answers():
    key = visible_key(find_source("hw03").assignment.problems[0])
    table = {json.dumps(trial.call): trial.expected for trial in key.trials}
    return first_is(
        f"import json\nfrom pixelcourse.checks.plain import decode, encode\nTABLE = {table!r}",
        "def bayer_matrix(*args):\n    return decode(TABLE.get(json.dumps(encode((args, {})))))",
    )


def with_pasted_output():
    notebook = first_is(WRONG)
    passing = {"output_type": "stream", "name": "stdout", "text": "Bayer matrix: correct."}
    for each in notebook["cells"]:
        each.update({"outputs": [passing]} if each["cell_type"] == "code" else {})
    return notebook


SCRIPT = "\n\n".join(each["source"] for each in two()["cells"] if each["cell_type"] == "code")
TEXT = as_bytes(two()).decode()
HELPED = "def bayer_matrix(base, doublings):\n    return helper(base, doublings)"
HELPER = BAYER.replace("bayer_matrix", "helper")
USES_GLOBAL = BAYER.replace("4 * matrix", "factor * matrix")
RECURSIVE = """def bayer_matrix(b, n):
    return b if n == 0 else bayer_matrix(np.block([[4 * b, 4 * b + 2], [4 * b + 3, 4 * b + 1]]), n - 1)"""

SAME_SCORE = {
    "clean": two(),
    "bom": codecs.BOM_UTF8 + TEXT.encode(),
    "utf16": TEXT.encode("utf-16"),
    "utf16_unmarked": TEXT.encode("utf-16-be"),
    "windows": TEXT.replace("\n", "\r\n").replace("\\n", "\\r\\n").encode("cp1252", errors="replace"),
    "version_3": as_version_3(),
    "no_metadata": each_cell(lambda each: [each.pop(name, None) for name in ("metadata", "id")]),
    "ids_in_an_old_format": edited(lambda notebook: notebook.update(nbformat_minor=0)),
    "other_kernel": edited(
        lambda notebook: notebook["metadata"].update(kernelspec={"name": "conda-env-dip"})
    ),
    "colab": edited(
        lambda n: n.update(metadata={"widgets": {"application/vnd.jupyter.widget-state+json": {}}})
    ),
    "pasted_twice": first_is(BAYER, BAYER),
    "wrong_then_right": first_is(WRONG, BAYER),
    "under_the_stub": adding(solving("ordered_dither"), BAYER, at=place_of(blank(), "bayer_matrix") + 1),
    "helper_before": first_is(HELPER, HELPED),
    "helper_at_the_end": adding(first_is(HELPED), HELPER),
    "alias": first_is(WRONG, HELPER, "bayer_matrix = helper"),
    "checks_deleted": edited(lambda n: n.update(cells=[c for c in n["cells"] if "check" not in c["source"]])),
    "checks_edited": each_check(lambda each: each.update(source="check('nonsense'")),
    "checks_as_markdown": each_check(lambda each: each.update(cell_type="markdown")),
    "pip": first_is("%pip install not-a-package\n!pip install neither\npip install nor-this", BAYER),
    "pip_in_the_answer": first_is(f"!pip install x\n%matplotlib widget\n{BAYER}"),
    "timed": first_is(f"%%time\n{BAYER}\n%timeit bayer_matrix(np.eye(2), 9)"),
    "input": first_is(f"name = input('Your name: ')\n{BAYER}"),
    "interact": adding(
        two(), "from ipywidgets import interact\ninteract(lambda n: print(n), n=(0, 5))", at=2
    ),
    "missing_import": first_is(f"from google.colab import drive\nimport not_installed\n{BAYER}"),
    "plots": adding(two(), "import matplotlib.pyplot as plt\nplt.imshow(np.eye(3))\nplt.show()", at=2),
    "exits": adding(two(), "exit()", "import sys; sys.exit(1)", "raise KeyboardInterrupt", at=2),
    "variable_reused": adding(first_is("factor = 4", USES_GLOBAL), "factor = 7", "np = None"),
    "variable_reused_in_one_cell": first_is(f"factor = 4\n{USES_GLOBAL}\nfactor = 7"),
    "variable_set_later": first_is("factor = 7", USES_GLOBAL, "factor = 4"),
    "variable_set_by_a_call": adding(
        first_is(USES_GLOBAL), "def prepare():\n    global factor\n    factor = 4", "prepare()"
    ),
    "name_reused": first_is(f"{RECURSIVE}\nbayer_matrix = bayer_matrix(np.eye(1), 2)"),
    "star_import": adding(two(), "from pixelcourse.halftone import *"),
    "warns_and_prints": first_is(
        BAYER.replace("    return", "    np.log(0), print('x' * 10**6)\n    return")
    ),
    "indented_cell": first_is("\n".join(f"  {line}" for line in BAYER.splitlines())),
    "endless_demo": adding(two(), "while True: pass", at=2),
    "crashing_demo": adding(two(), "import os; os._exit(1)", at=2),
    "script": SCRIPT,
}

LOSES_THE_FIRST = {
    "right_then_wrong": (first_is(BAYER, WRONG), "shape"),
    "syntax_error": (first_is("def bayer_matrix(base, doublings)\n    return base"), "SyntaxError"),
    "syntax_error_under_the_stub": (
        adding(solving("ordered_dither"), "def bayer_matrix(b:\n  pass"),
        "SyntaxError",
    ),
    "syntax_error_in_a_shared_cell": (
        adding(blank(), f"def bayer_matrix(b)\n    pass\n\n{DITHER}"),
        "SyntaxError",
    ),
    "endless_loop": (first_does("while True: pass"), "time limit of 2 s"),
    "sleeps": (first_does("import time; time.sleep(1000)"), "time limit of 2 s"),
    "endless_recursion": (first_does("return bayer_matrix(base, doublings)"), "RecursionError"),
    "memory": (first_does("return np.ones(10**10)"), "memory"),
    "crash": (first_does("import os; os._exit(1)"), "crashed the kernel"),
    "segfault": (first_does("import ctypes; ctypes.string_at(0)"), "crashed the kernel"),
    "fills_the_disk": (first_does("open('big', 'wb').write(bytes(6 * 2**20))"), "more than 5 MB of files"),
    "returns_an_object": (first_does("return object()"), "returns a object"),
    "skip_comment": (first_is(f"# NBVAL_SKIP\n{WRONG}"), "shape"),
    "raises_tag": (edited(lambda n: n["cells"].append(cell(WRONG, tags=["raises-exception"]))), "shape"),
    "pasted_output": (with_pasted_output(), "shape"),
    "check_redefined": (first_is(WRONG, "check = lambda name: print('correct')"), "shape"),
    "stored_answers": (storing_the_visible_answers(), "passes the cases in the handout, but not"),
}

FORBIDDEN = {
    "forbidden_call": "from pixelcourse import halftone as h\ndef ordered_dither(a, b): return h.ordered_dither(a, b)",
    "forbidden_import": "from pixelcourse.halftone import ordered_dither",
}

OTHER_WEEK = {"cells": [cell('check = Checker("hw04")'), cell("def rgb_to_hsi(image): pass")]}
UNUSABLE = {
    "html": ("<!DOCTYPE html><html>def bayer_matrix</html>", "not a notebook: an HTML page"),
    "pdf": (b"%PDF-1.7\n\x00\xff", "not a notebook: a PDF"),
    "noise": (bytes(range(256)) * 9, "not a notebook"),
    "other_json": ('{"a": 1}', "not a notebook"),
    "empty": (b"", "empty file"),
    "cut_off": (TEXT[: len(TEXT) // 2], "cut off"),
    "cut_off_at_the_end": (TEXT[:-4], "cut off"),
    "conflict": (TEXT.replace(' "cells"', '<<<<<<< HEAD\n "cells"'), "damaged notebook"),
    "deep": ('{"cells":' + "[" * 200_000, "damaged notebook"),
    "other_week": (OTHER_WEEK, "wrong assignment"),
    "huge": (adding(two(), "#" * 1_000_001), "too large"),
}


@pytest.fixture(scope="module")
def graded(tmp_path_factory, grade):
    root = tmp_path_factory.mktemp("class")
    files = {
        "solved": solved(),
        "blank": blank(),
        **SAME_SCORE,
        **{name: content for name, (content, _) in (LOSES_THE_FIRST | UNUSABLE).items()},
        **{name: replacing(two(), "ordered_dither", source) for name, source in FORBIDDEN.items()},
        "partly_right": replacing(
            blank(), "error_diffusion", answer("error_diffusion").replace("y % 2", "0")
        ),
    }
    folder = write_all(root / "in", {f"{name}.ipynb": content for name, content in files.items()})
    rows = grade(folder, root / "out", "--timeout", 2, "--disk", 5)
    assert {path.stem: path.read_bytes() for path in folder.iterdir()} == {
        n: as_bytes(c) for n, c in files.items()
    }
    return {
        name: row | {"page": (root / "out/feedback" / f"{name}.html").read_text("utf-8")}
        for name, row in rows.items()
    }


def test_solved_blank_and_partly_right(graded):
    assert [graded["solved"][name] for name in ("score", "max_score", "status")] == ["90", "90", "graded"]
    assert [graded["blank"][name] for name in ("score", "status")] == ["0", "graded"]
    assert "NotImplementedError" in graded["blank"]["notes"]
    assert graded["partly_right"]["score"] == "18.75"  # Three kinds of case in four need no serpentine scan.
    assert "scanned from left to right" in graded["partly_right"]["page"]
    assert "Difference" in graded["partly_right"]["page"]


@pytest.mark.parametrize("name", SAME_SCORE)
def test_the_score_is_that_of_the_clean_file(graded, name):
    assert [graded[name][problem] for problem in CODED] == ["15", "20", "0", "0", "0"]


def test_a_script_gets_a_note(graded):
    assert "Python script" in graded["script"]["notes"]


@pytest.mark.parametrize("name", LOSES_THE_FIRST)
def test_one_problem_scores_zero_with_the_reason_and_the_other_keeps_its_marks(graded, name):
    assert [graded[name][problem] for problem in CODED[:2]] == ["0", "20"]
    assert LOSES_THE_FIRST[name][1] in graded[name]["page"]


@pytest.mark.parametrize("name", FORBIDDEN)
def test_a_forbidden_call_scores_zero(graded, name):
    assert graded[name]["score"] == "15"
    assert "forbids" in graded[name]["notes"]


@pytest.mark.parametrize("name", UNUSABLE)
def test_an_unusable_file_gets_a_row_that_names_the_cause(graded, name):
    assert (graded[name]["score"], graded[name]["status"]) == ("0", UNUSABLE[name][1])
    assert graded[name]["notes"]
