"""Recognizing a generalized Reed–Solomon code from any of its matrices.

Such a code has a point (s_j : t_j) of the projective line for each position, and its r checks are the rows
v_j·s_j^i·t_j^(r−1−i) for i < r. With G = [I | A], Roth and Seroussi showed that it is one exactly if A is a generalized
Cauchy matrix: 1/A_ij = det(P_i, Q_j), for distinct points P_i of the pivots and Q_j of the other positions.

References:
    Roth and Seroussi, "On generator matrices of MDS codes", Technion report CS0336 (1984).
"""

import weakref
from typing import NamedTuple

import numpy as np

from .._algebra.fields import linalg
from .._algebra.fields.field import Field
from .._support.checks import Array
from .._support.limits import LimitError
from .base import CodeSpace


class ReedSolomonForm(NamedTuple):
    """The points and the multipliers of the checks. Each array has an entry for each position.

    s and t are not zero, but at the last position for n = q, and at the last two for n = q + 1.
    """

    s: Array
    t: Array
    multipliers: Array


class _Systematic(NamedTuple):
    """G is the identity on the pivots, and `parity` on the other positions."""

    pivots: Array
    others: Array
    parity: Array


def _systematic(code: CodeSpace) -> _Systematic:
    if code.has_large_matrix and code.redundancy < code.k:  # H = [I | B] belongs to G = [−Bᵀ | I]
        of_checks = linalg.eliminate(code.checks(), code.field)
        return _Systematic(of_checks.others, of_checks.pivots, code.field.negate(of_checks.rows[:, of_checks.others].T))
    echelon = code.echelon
    return _Systematic(echelon.pivots, echelon.others, echelon.rows[:, echelon.others])


def _determinants(first: Array, second: Array, field: Field) -> Array:
    """The determinants of pairs of points, whose two coordinates are on the last axis."""
    return field.subtract(field.multiply(first[..., 0], second[..., 1]), field.multiply(first[..., 1], second[..., 0]))


def _ratios(points: Array, field: Field) -> Array:
    """The number s/t of each point, or q for (1 : 0). So equal points have equal numbers."""
    s, t = points.T
    return np.where(t == 0, field.order, field.multiply(s, field.inverses(t)))


def _points(parity: Array, field: Field) -> tuple[Array, Array] | None:
    """The P_i and the Q_j, as two factors of the matrix of the 1/A_ij. None unless that has the rank 2."""
    inverses = field.inverses(parity)
    rows, columns = linalg.eliminate(inverses, field)
    if len(columns) != min(2, *parity.shape):
        return None
    left, right = inverses[:, columns].astype(np.int64), rows.T.astype(np.int64)
    # With one row or one column the second coordinates are free, so they are chosen to make the points distinct.
    if parity.shape[0] == 1:
        left, right = (
            np.hstack([left, 0 * left]),
            np.hstack([right, field.multiply(right, np.arange(len(right))[:, None])]),
        )
    elif parity.shape[1] == 1:
        left, right = (
            np.hstack([left, field.multiply(left, np.arange(len(left))[:, None])]),
            np.hstack([right, 0 * right]),
        )
    return left, np.stack([field.negate(right[:, 1]), right[:, 0]], axis=-1)


def _two_points_to_spare(ratios: Array, field: Field) -> Array:
    """Two points of the line, of no position. Where too few are left, those of the last positions fill up."""
    candidates = np.append(np.arange(min(len(ratios) + 2, field.order)), field.order)
    chosen = np.append(np.setdiff1d(candidates, ratios), ratios[::-1])[:2]
    return np.array([(1, 0) if ratio == field.order else (ratio, 1) for ratio in chosen.tolist()], np.int64)


def _recognize(code: CodeSpace) -> ReedSolomonForm | None:
    field = code.field
    pivots, others, parity = _systematic(code)
    found = _points(parity, field) if parity.all() else None
    if found is None:
        return None
    points = np.empty((code.n, 2), np.int64)
    points[pivots], points[others] = found
    ratios = _ratios(points, field)
    if len(np.unique(ratios)) < code.n:
        return None

    # Row j of H = [−Aᵀ | I] holds the values of the product of det(·, Q_l) over l ≠ j, times the multipliers.
    # So that of the pivot i is −Π A_il over all l, and that of the other position j is 1/Π det(Q_j, Q_l).
    of_pivots, of_others = np.ones(len(pivots), np.int64), np.ones(len(others), np.int64)
    for column, point in enumerate(points[others]):
        of_pivots = field.multiply(of_pivots, parity[:, column])
        determinants = _determinants(points[others], point, field)
        determinants[column] = 1
        of_others = field.multiply(of_others, determinants)
    multipliers = np.empty(code.n, np.int64)
    multipliers[pivots], multipliers[others] = field.negate(of_pivots), field.inverses(of_others)

    # Any linear change of (s, t) keeps the span of the checks. This one makes s or t zero only where it must.
    s, t = (_determinants(points, spare, field) for spare in _two_points_to_spare(ratios, field))
    return ReedSolomonForm(s, t, multipliers)


_forms: weakref.WeakKeyDictionary[CodeSpace, ReedSolomonForm | None] = weakref.WeakKeyDictionary()


def reed_solomon_form(code: CodeSpace) -> ReedSolomonForm | None:
    """The points and multipliers of a generalized Reed–Solomon code, perhaps extended once or twice.

    None for any other code, or if its matrix does not fit.
    """
    if code.is_over_ring or code.field.is_large or code.n > code.field.order + 1 or not 0 < code.k < code.n:
        return None
    if code not in _forms:
        try:
            _forms[code] = _recognize(code)
        except LimitError:
            _forms[code] = None
    return _forms[code]
