"""What keeps the source readable, where ruff cannot check it."""

import ast
import dataclasses
import graphlib

import pytest

import skewcyclic as sc
from skewcyclic._decoders.base import space_of

from .helpers import ROOT, paper_code

PACKAGE = ROOT / "skewcyclic"
TREES = {path: ast.parse(path.read_text(encoding="utf-8")) for path in sorted(PACKAGE.glob("_*/**/*.py"))}
OF_NAMED_TUPLES = {"_replace", "_asdict", "_fields"}


def is_private(name):
    return name.startswith("_") and not name.endswith("_") and name not in OF_NAMED_TUPLES


def defined_names(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            yield node.id
        elif isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store) and ast.unparse(node.value) == "self":
            yield node.attr


def reaches(tree):
    """The uses of a private name that this file does not define, also those through `self`."""
    own = set(defined_names(tree))
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute) and is_private(node.attr) and node.attr not in own:
            yield ast.unparse(node)
        elif isinstance(node, ast.ImportFrom):
            yield from (alias.name for alias in node.names if is_private(alias.name))


def imported_files(path):
    for node in ast.walk(TREES[path]):
        if isinstance(node, ast.ImportFrom) and node.level:
            source = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            candidates = [source.with_suffix(".py"), *(source / f"{alias.name}.py" for alias in node.names)]
            yield from (candidate for candidate in candidates if candidate in TREES)


def test_few_private_names_cross_a_file():
    assert list(reaches(ast.parse("def f(self, code):\n self._own = code._other + self._own"))) == ["code._other"]
    found = [f"{path.name}: {use}" for path, tree in TREES.items() for use in reaches(tree)]
    assert len(found) <= 20, found


def test_no_imports_run_in_a_circle():
    imports = {path: set(imported_files(path)) for path in TREES}
    reporting = PACKAGE / "_simulation" / "reporting"
    assert reporting / "plotting.py" in imports[reporting / "results.py"]
    graphlib.TopologicalSorter(imports).prepare()


def test_no_function_returns_any():
    functions = [node for tree in TREES.values() for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
    assert [node.name for node in functions if ast.unparse(node.returns) == "Any"] == []


def test_the_proof_of_a_distance_imports_no_cost():
    needed, waiting = set(), [PACKAGE / "_weights" / "proof.py"]
    while waiting:
        needed.add(path := waiting.pop())
        waiting += set(imported_files(path)) - needed
    names = {path.stem for path in needed if "_weights" in path.parts}
    assert names == {"proof", "information_sets", "known_weights", "subcodes", "symmetries"}


@pytest.mark.parametrize(
    "make",
    [
        paper_code,
        lambda: paper_code().gray_image(2),
        lambda: paper_code().torsion_code(),
        lambda: sc.LinearCode([[1, 2, 0], [1, 1, 1]], 3),
    ],
)
def test_a_code_space_cannot_be_changed(make):
    space = space_of(make())
    with pytest.raises(dataclasses.FrozenInstanceError):
        space.n = 1
    with pytest.raises(ValueError, match="read-only"):
        space.echelon.rows[0, 0] = 1


def test_the_folders_of_the_tests_are_those_of_the_package():
    folders = {path.parent.relative_to(ROOT / "tests") for path in (ROOT / "tests").glob("*/**/test_*.py")}
    assert len(folders) > 20
    assert [folder for folder in folders if not (PACKAGE / f"_{folder}").is_dir()] == []
