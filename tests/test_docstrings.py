"""Every public class, function and method is documented in full, and every example in a docstring runs."""

import ast
import doctest
import inspect
import re

import pytest

import skewcyclic as sc

from .helpers import ROOT


def public_members():
    """By their name where they are defined, so that an inherited one comes once."""
    members = {}
    for name in sc.__all__:
        item = members[name] = getattr(sc, name)
        for member in dir(item) if inspect.isclass(item) else ():
            value = getattr(item, member)
            function = value.fget if isinstance(value, property) else getattr(value, "__func__", value)
            is_public = not member.startswith("_") or member == "__call__"
            if is_public and inspect.isfunction(function) and function.__module__.startswith("skewcyclic"):
                members[function.__qualname__] = function
    return members


def section(item, title):
    found = re.search(rf"(?ms)^{title}:\n(.*?)(?=^\S|\Z)", inspect.cleandoc(item.__doc__))
    return found[1] if found else ""


def parameters(item):
    if inspect.isclass(item):
        is_made_by_its_ring = item in (sc.RingArray, sc.SkewPoly, sc.OrePoly)
        if is_made_by_its_ring or not inspect.isfunction(item.__init__) or item in (sc.Code, sc.MetricCode):
            return set()
        item = item.__init__
    return set(inspect.signature(item).parameters) - {"self", "cls"}


MEMBERS = public_members()


def test_each_has_an_example():
    assert len(MEMBERS) > 230
    assert [name for name, item in MEMBERS.items() if ">>>" not in section(item, "Examples")] == []


def test_each_but_a_class_says_what_it_returns():
    assert [name for name, item in MEMBERS.items() if not inspect.isclass(item) and not section(item, "Returns")] == []


def test_each_describes_all_its_arguments():
    def described(item):
        return set(re.findall(r"(?m)^    \*?(\w+):", section(item, "Args") + section(item, "Attributes")))

    assert {name: missing for name, item in MEMBERS.items() if (missing := parameters(item) - described(item))} == {}


def module_name(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts)


@pytest.mark.parametrize(
    "path",
    [path for path in sorted((ROOT / "skewcyclic").rglob("*.py")) if b">>>" in path.read_bytes()],
    ids=module_name,
)
def test_the_examples_of_a_file(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runner = doctest.DocTestRunner(verbose=False)
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and (text := ast.get_docstring(node)):
            runner.run(doctest.DocTestParser().get_doctest(text, {"sc": sc}, node.name, str(path), node.lineno))
    failed, attempted = runner.summarize(verbose=False)
    assert failed == 0 and attempted == path.read_bytes().count(b">>>")


def test_help_shows_the_aliases_of_types():
    functions = {name: item.__init__ if inspect.isclass(item) else item for name, item in MEMBERS.items()}
    signatures = {name: str(inspect.signature(function)) for name, function in functions.items()}
    assert "llrs: 'npt.ArrayLike'" in signatures["_LikelihoodDecoder.decode_llrs"]
    assert [name for name, text in signatures.items() if "numpy." in text or "skewcyclic._" in text] == []
