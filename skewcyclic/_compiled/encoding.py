"""Encoding one word in compiled code, and reading its message, for `encode`, `detect` and `decode`."""

import functools
from typing import Generic

import numpy as np

from .._algebra.fields.compiled_products import compiled_linear_map
from .._kernels.one_word import maps
from .._kernels.one_word.binding import Binder
from .._spaces.alphabets import Word
from .._spaces.base import CodeSpace
from .._spaces.dual_numbers.submodules import Submodule
from .._spaces.modifications import Extension, Interleaving, Removal
from .._spaces.modified import Relayed
from .._spaces.subspaces import ByRemainders
from .._support.checks import Array
from .._support.limits import KERNEL_BLOCK
from .fast_path import FastPath, Pipeline


def selecting(code: CodeSpace, positions: Array) -> Binder:
    """The compiled function that takes the symbols at these positions out of a word."""
    coordinates = code.alphabet.coordinates(positions)
    runs = maps.runs_of(coordinates, np.arange(len(coordinates)))
    return maps.copying(code.width, len(coordinates), code.field.dtype, runs)


def _through_parent(code: Relayed, of_parent: Binder | None, is_encoding: bool) -> Binder | None:
    """The encoder of a modified code, or its inverse, from that of its parent."""
    modification, on_messages = code.modification, code.on_messages
    if of_parent is None or code.block > KERNEL_BLOCK:
        return None
    if isinstance(modification, Interleaving):
        return maps.interleaved(of_parent, modification.depth, code.block)
    assert isinstance(modification, Removal | Extension)
    before, after = (on_messages, modification) if is_encoding else (modification, on_messages)
    first = [before.compiled_backward()] if isinstance(before, Removal | Extension) else []
    last = [after.compiled_forward()] if isinstance(after, Removal | Extension) else []
    return maps.chained(*first, of_parent, *last)


def compiled_encoder(code: CodeSpace, most_entries: int) -> Binder | None:
    """`CodeSpace.encode` for one word. None if that takes a new matrix of more entries."""
    if isinstance(code, ByRemainders) and (by_division := code.compiled_division(most_entries)):
        return by_division
    if isinstance(code, Relayed) and code.k and code.is_faster_than_matrix:
        return _through_parent(code, compiled_encoder(code.parent, most_entries), is_encoding=True)
    if isinstance(code, Submodule) and code.has_large_matrix and code.starts_with_message and len(code.form.w) == 0:
        # With w = 0, the parts a and b of a free code are two interleaved words of the residue code.
        of_residue = compiled_encoder(code.residue, most_entries)
        return of_residue and maps.interleaved(of_residue, 2, 1)
    return compiled_linear_map(code.encode, (code.k * code.block, code.width), code.field, most_entries)


def compiled_message_reader(code: CodeSpace, most_entries: int) -> Binder | None:
    """`CodeSpace.messages` for one word. None if that takes a new matrix of more entries."""
    if code.is_systematic and 0 < code.dimension == code.k * code.block:
        return selecting(code, code.pivots)
    if isinstance(code, Relayed) and code.k:
        return _through_parent(code, compiled_message_reader(code.parent, most_entries), is_encoding=False)
    return compiled_linear_map(code.messages, (code.width, code.k * code.block), code.field, most_entries)


class EncodingPaths(Generic[Word]):
    """The fast paths of one code.

    Attributes:
        encode: One for each `output`.
        encode_again: It gives the codeword with the same message, which is the word itself exactly for a codeword.
    """

    def __init__(self, code: CodeSpace[Word]) -> None:
        encoder = functools.cache(functools.partial(compiled_encoder, code))  # all three share its table

        def to_codeword(most_entries: int) -> Pipeline | None:
            encode = encoder(most_entries)
            return encode and Pipeline(encode, None, code.unused_coordinates)

        def to_parity(most_entries: int) -> Pipeline | None:
            pipeline = to_codeword(most_entries) if code.is_systematic and code.k < code.n else None
            return pipeline and pipeline._replace(finish=selecting(code, np.delete(np.arange(code.n), code.pivots)))

        def through_message(most_entries: int) -> Pipeline | None:
            read = compiled_message_reader(code, most_entries)
            encode = read and encoder(most_entries)
            return read and encode and Pipeline(maps.chained(read, encode))

        self.encode = {
            "codeword": FastPath(code.alphabet, code.k, to_codeword),
            "parity": FastPath(code.alphabet, code.k, to_parity),
        }
        self.encode_again = FastPath(code.alphabet, code.n, through_message)

    def prepare(self) -> None:
        for path in (*self.encode.values(), self.encode_again):
            path.prepare()
