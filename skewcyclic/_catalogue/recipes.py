"""The stored codes that `stored.py` does not hold: one file of recipes for each field, in `data/`.

The first line of a file names its format, and each further line is one recipe, as a JSON object. That has a `kind`, the
parameters `n`, `k` and `d`, and what its kind needs. `d` is a proven lower bound. A `subcode` is a recipe again, and is
there for Construction X. `single.py` and `building.py` make the codes.
"""

import functools
import json
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from .._algebra.fields.field import Field
from .._algebra.polynomials.blocks import Blocks
from .._algebra.polynomials.modulus import Modulus
from .._codes.classification.ring_or_field import AnyCode
from .._search.finding import Finding, finding_in, record
from .._spaces.quasi_twisted import QuasiTwisted, generated_by
from .._support import files
from .._support.checks import Array
from .._support.text import tables
from .propagation import Start

FOLDER = Path(__file__).with_name("data")
FORMAT = 2
# The kind of the Gray image of a code over a `FiniteRing`.
GRAY_IMAGE = "gray image"
_KIND = "recipes of codes"
# These kinds name some of their parts by length and dimension alone, and take the best code of that size.
_COMPOSITE = ("construction xx", "matrix product", "concatenation")


@dataclass(frozen=True, eq=False)
class Recipe:
    entries: dict[str, Any]

    @classmethod
    def of(cls, kind: str, n: int, k: int, d: int, **details: Any) -> "Recipe":
        return cls({"kind": kind, "n": int(n), "k": int(k), "d": int(d), **details})

    @property
    def kind(self) -> str:
        return str(self.entries["kind"])

    @property
    def format(self) -> int:
        """The first format that has its kind."""
        return 2 if self.kind == GRAY_IMAGE else 1

    @property
    def parameters(self) -> tuple[int, int, int]:
        return self.entries["n"], self.entries["k"], self.entries["d"]

    @property
    def subcode(self) -> "Recipe | None":
        return Recipe(self.entries["subcode"]) if "subcode" in self.entries else None

    def with_subcode(self, subcode: "Recipe") -> "Recipe":
        return Recipe(self.entries | {"subcode": subcode.entries})

    @functools.cached_property
    def start(self) -> Start:
        of_subcode = self.subcode.parameters[1:] if self.subcode else ()
        start = Start(*self.parameters, *of_subcode)
        return start._replace(generation=self.format, is_composite=self.kind in _COMPOSITE)


def rows_as_text(rows: Array) -> list[str]:
    """The rows as text, with one digit for each entry. That is enough for the stored fields."""
    return ["".join(map(str, row)) for row in rows.tolist()]


def rows_from_text(texts: list[str]) -> Array:
    return np.array([np.frombuffer(text.encode(), np.uint8) - ord("0") for text in texts])


def quasi_twisted_recipe(code: QuasiTwisted, d: int) -> Recipe:
    blocks = [[modulus.n, modulus.constant] for modulus in code.blocks.moduli]
    details = {"blocks": blocks, "frobenius": code.blocks.frobenius, "words": rows_as_text(code.words)}
    return Recipe.of("quasi-twisted", code.n, code.k, d, **details)


def quasi_twisted_in(recipe: Recipe, field: Field) -> QuasiTwisted:
    entries = recipe.entries
    blocks = Blocks(tuple(Modulus(field, m, constant, entries["frobenius"]) for m, constant in entries["blocks"]))
    return generated_by(rows_from_text(entries["words"]), blocks)


def gray_image_recipe(finding: Finding[AnyCode]) -> Recipe:
    """The recipe that holds the row of a search result."""
    row = {name: cell for name, cell in record(finding).items() if cell is not None and name != "among"}
    return Recipe.of(GRAY_IMAGE, *finding.parameters, finding=row | {"exhaustive": False})


def finding_of(recipe: Recipe) -> Finding[AnyCode]:
    cells = {name: str(cell) for name, cell in recipe.entries["finding"].items()}
    return finding_in(tables.Row(f"The recipe of {list(recipe.parameters)}", cells))


def file_name(q: int) -> str:
    return f"recipes-gf{q}.jsonl"


def read_recipes(path: Path) -> list[Recipe]:
    header, *recipes = map(json.loads, path.read_bytes().splitlines())
    files.check_format(path, header.get("format"), FORMAT)
    return list(map(Recipe, recipes))


def write_recipes(path: Path, recipes: Iterable[Recipe]) -> None:
    ordered = sorted(recipes, key=lambda recipe: recipe.start[:5])
    version = max((recipe.format for recipe in ordered), default=1)
    values = [{"kind": _KIND, "format": version}, *(recipe.entries for recipe in ordered)]
    files.write_whole(path, "".join(f"{json.dumps(value, separators=(',', ':'))}\n" for value in values).encode())


@functools.cache
def stored_recipes(q: int) -> list[Recipe]:
    return read_recipes(FOLDER / file_name(q))
