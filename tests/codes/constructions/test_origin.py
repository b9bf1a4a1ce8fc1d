import pickle

import numpy as np
import pytest

import skewcyclic as sc
from skewcyclic._codes.linear import linear_code
from skewcyclic._decoders.base import space_of
from skewcyclic._decoders.choice import corrector_of
from skewcyclic._decoders.corrector import Corrector
from skewcyclic._spaces.base import Structure, with_structure
from skewcyclic._support.pickling import restore

from ...helpers import python

NEW_CONSTRUCTION = """
import numpy as np
from ..hamming import known_distance_of
from ..linear import LinearCode, linear_code, subspace_of
from .origin import KnownDistance, Origin, rebuilds

@rebuilds("doubled")
def doubled(code):
    lines = lambda: [*code.construction, "Send it twice."]
    origin = Origin("doubled", (code,), lines, lambda: KnownDistance(2 * known_distance_of(code).lower, []))
    return linear_code(subspace_of(LinearCode(np.hstack([code.G, code.G]))), LinearCode, origin)
"""


class Doubled:
    """It is pickled as a code of that construction is."""

    def __reduce__(self):
        return restore, ("LinearCode", 2, 3, None, 8, 2**30, "doubled", sc.best_linear_code(3, 4, 2))


def test_a_new_construction_is_one_new_file(tmp_path):
    """A pickle finds it in a process that has not imported it."""
    (tmp_path / "doubling.py").write_text(NEW_CONSTRUCTION)
    script = f"""
import pickle, sys, skewcyclic as sc
from skewcyclic._codes import constructions
from skewcyclic._codes.hamming import known_distance_of
constructions.__path__.append({str(tmp_path)!r})
code = pickle.load(open(sys.argv[1], "rb")).puncture(1)
print(code.construction[-2], known_distance_of(pickle.loads(pickle.dumps(code))).lower)
"""
    (tmp_path / "code").write_bytes(pickle.dumps(Doubled()))
    assert python(script, tmp_path / "code") == "Send it twice. 5\n"


def test_a_pickle_with_a_construction_of_a_later_release_is_refused():
    content = pickle.dumps(sc.LinearCode([[1, 1]], 3).extend())
    with pytest.raises(ValueError, match=r"no construction called 'doubled'.*Upgrade"):
        pickle.loads(content.replace(b"derived", b"doubled"))


def test_a_new_structure_registers_its_decoder():
    class Repeated(Structure):
        components = (space_of(sc.LinearCode([[1]], 2)),)

        def lower_bound(self, bound_of):
            return 301

    class MajorityVote(Corrector):
        cost = 1.0

        def _correct_errors(self, rows, erased):
            ones = rows.sum(axis=1)
            rows[...] = (ones > 150)[:, None]
            return np.minimum(ones, 301 - ones)

    corrector_of.register(Repeated, lambda structure, code, sizes: MajorityVote(code, 301))
    code = linear_code(with_structure(space_of(sc.LinearCode([[1] * 301], 2)), Repeated()), sc.LinearCode)
    assert (code.designed_distance, type(code.decoder), code.decoder.radius) == (301, sc.InheritedDecoder, 150)
    assert code.decode([1] * 151 + [0] * 150, errors=True) == (1, 150)
