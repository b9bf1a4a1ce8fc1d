import pytest

import skewcyclic as sc


@pytest.mark.parametrize("p", [3, 5, 7])
def test_every_distance_is_right(p):
    findings = sc.catalogue(p)
    assert len(findings) > 300
    for finding in findings:
        assert finding.image.d == finding.d, finding


def test_lookup():
    assert sc.best_code(3, 22, 10).d == max(finding.d for finding in sc.catalogue(3, 22, 10))
    with pytest.raises(ValueError, match=r"no \[23, 12\].*nearest"):
        sc.best_code(3, 23, 12)
