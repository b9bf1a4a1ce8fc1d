"""The arguments `theta` and `delta` of a skew polynomial ring over a `FiniteRing`, and their text."""

import re
from collections.abc import Mapping
from typing import TypeAlias

import numpy as np

from ..._support import checks
from ..finite_rings.automorphisms import frobenius_of_alpha
from ..finite_rings.relations import with_greek_alpha
from ..finite_rings.twists import Element, Twist, checked_twist
from ..text import grammar
from .arrays import algebra_of
from .finite_ring import FiniteRing
from .scalars import Unit, read_element

# The image of each generator, by its name.
Images: TypeAlias = Mapping[str, Unit]

_ARROW = re.compile(r"-+>|[→↦:=]")


def _read_images(ring: FiniteRing, value: object, name: str, defaults: dict[str, Element]) -> tuple[Element, ...]:
    if value is not None and not isinstance(value, Mapping):
        raise TypeError(
            f"Argument '{name}' must be a dict with the images of generators, such as {{'u': 'v', 'v': 'u'}}, not "
            f"{checks.describe(value)}."
        )
    given: dict[str, Element] = {}
    for key, image in (value or {}).items():
        letter = grammar.normal_name(with_greek_alpha(str(key)).strip() or "?")
        if letter not in defaults:
            advice = " On the base, θ is what 'frobenius' says." if letter == "α" else ""
            raise ValueError(f"Argument '{name}' names {key!r}, which is no generator of {ring}.{advice}")
        if letter in given:
            raise ValueError(f"Argument '{name}' names the generator {letter} twice.")
        given[letter] = tuple(read_element(ring, image, name).tolist())
    return tuple((defaults | given).values())


def read_twist(ring: FiniteRing, theta: object, delta: object, frobenius: int) -> Twist:
    """The checked θ and δ. A generator that is not named is fixed by θ, and killed by δ."""
    algebra = algebra_of(ring)
    fixed = dict(zip(algebra.letters, map(tuple, algebra.generators.tolist()), strict=True))
    zero = (0,) * algebra.dimension
    images = _read_images(ring, theta, "theta", {letter: fixed[letter] for letter in algebra.own_letters})
    derivatives = _read_images(ring, delta, "delta", dict.fromkeys([*algebra.letters, "α"], zero))
    if algebra.base.modulus:  # its α is a generator, and is not that of the scalars
        images, derivatives = (tuple(frobenius_of_alpha(algebra, frobenius).tolist()), *images), (*derivatives, zero)
    return checked_twist(algebra, frobenius, images, derivatives)


def twist_arguments(twist: Twist, latex: bool = False) -> dict[str, dict[str, str]]:
    """`theta` and `delta` as text, without what they have by default."""
    algebra = twist.algebra
    images = zip(algebra.letters, map(np.array, twist.images), algebra.generators, strict=True)
    moved = {letter: x for letter, x, fixed in images if letter != "α" and not np.array_equal(x, fixed)}
    derivatives = zip((*algebra.letters, "α"), map(np.array, twist.derivatives), strict=True)
    return {
        "theta": {letter: algebra.text(x, latex) for letter, x in moved.items()},
        "delta": {letter: algebra.text(x, latex) for letter, x in derivatives if x.any()},
    }


def images_text(images: Mapping[str, str]) -> str:
    return ", ".join(f"{letter} -> {image}" for letter, image in images.items())


def images_from_text(text: str) -> dict[str, str]:
    """The images in a text such as "u -> v, v -> u"."""
    images: dict[str, str] = {}
    for rule in filter(str.strip, re.split("[,;]", text)):
        letter, *image = (side.strip() for side in _ARROW.split(rule))
        if len(image) != 1 or letter in images:
            raise ValueError(f"Give each generator one image, as in 'u -> v, v -> u', and not as in {text!r}.")
        images[letter] = image[0]
    return images
