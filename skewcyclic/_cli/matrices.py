"""The code that a matrix file gives."""

import re
import warnings
from argparse import Namespace
from pathlib import Path

import skewcyclic as sc

from .._formats.matrices import source_of_file
from .._formats.source import Source
from .._formats.whole_numbers.alist import is_alist
from . import rings
from .arguments import UsageError


def matrix_file(arguments: Namespace) -> str | None:
    """The file of --matrix or --checks, or a file that stands in place of the generators."""
    if path := arguments.matrix or arguments.checks:
        return str(path)
    is_alone = arguments.n is None and not arguments.catalogue and len(arguments.generators) == 1
    if is_alone and Path(arguments.generators[0][:255]).is_file():
        return str(arguments.generators[0])
    return None


def _looks_like_checks(source: Source) -> bool:
    source.blank_comments()
    return source.suffix == ".qc" or is_alist(source) or re.search(r"\bH *:?=", source.text) is not None


def code_and_image(arguments: Namespace, path: str) -> tuple[sc.RingCode | sc.LinearCode, sc.LinearCode | None]:
    """The code of a file, and its image. It is over R if the matrix has a part in u, or if --ell is given."""
    settings = (arguments.n, arguments.s, arguments.catalogue)
    if (
        any(value is not None for value in settings)
        or arguments.generators not in ([], [path])
        or arguments.constant != "1"
    ):
        raise UsageError("A matrix names a whole code. Leave out -n, -s, --constant, --catalogue and the generators.")
    if isinstance(arguments.p, str):
        raise UsageError(f"A matrix file is over a field or over F_q + uF_q, and not over {arguments.p}.")
    if rings.names_a_ring(arguments):
        raise UsageError("A matrix file is over the field or over F_q + uF_q. Leave out --ring, --theta and --delta.")
    if arguments.over_field and arguments.ell is not None:
        raise UsageError("--ell is for codes over F_q + uF_q. Leave it out, or leave out --over-field.")
    if not arguments.checks and _looks_like_checks(source_of_file(path)):
        warnings.warn(f"{path} is read as a generator matrix. For a parity-check matrix use --checks.", stacklevel=1)
    field = rings.field(arguments)
    if arguments.over_field:
        matrix = sc.read_matrix(path, field, alist_values=arguments.alist_values)
    else:
        over_ring = sc.read_matrix(path, sc.Ring(field), alist_values=arguments.alist_values)
        if over_ring.b.any() or arguments.ell is not None:
            code = sc.RingCode(over_ring).dual() if arguments.checks else sc.RingCode(over_ring)
            return code, None if arguments.ell is None else code.gray_image(rings.gray(arguments))
        matrix = over_ring.a
    linear = sc.LinearCode.from_checks(matrix) if arguments.checks else sc.LinearCode(matrix)
    return linear, linear
