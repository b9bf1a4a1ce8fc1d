"""What a code does to one word in `encode` and `detect`."""

import functools
from typing import Generic

import numpy as np

from .._kernels.routines import maps
from .._spaces.alphabets import Word
from .._spaces.base import CodeSpace
from .fast_path import FastPath, Pipeline


class EncodingPaths(Generic[Word]):
    """
    Attributes:
        encode: One for each `output`.
        encode_again: It gives the codeword with the same message, which is the word itself exactly for a codeword.
    """

    def __init__(self, code: CodeSpace[Word]) -> None:
        encoding_routine = functools.cache(code.encoding_routine)  # all three share its table

        def to_codeword(most_entries: int) -> Pipeline | None:
            encode = encoding_routine(most_entries)
            return encode and Pipeline(encode, None, code.unused_coordinates)

        def to_parity(most_entries: int) -> Pipeline | None:
            route = to_codeword(most_entries) if code.is_systematic and code.k < code.n else None
            return route and route._replace(finish=code.selecting(np.delete(np.arange(code.n), code.pivots)))

        def through_message(most_entries: int) -> Pipeline | None:
            read = code.message_routine(most_entries)
            encode = read and encoding_routine(most_entries)
            return read and encode and Pipeline(maps.chained(read, encode))

        self.encode = {
            "codeword": FastPath(code.alphabet, code.k, to_codeword),
            "parity": FastPath(code.alphabet, code.k, to_parity),
        }
        self.encode_again = FastPath(code.alphabet, code.n, through_message)

    def prepare(self) -> None:
        for way in (*self.encode.values(), self.encode_again):
            way.prepare()
