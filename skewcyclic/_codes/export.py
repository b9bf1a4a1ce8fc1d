"""A generator matrix as text for other systems."""

from .._support import checks
from .._support.checks import Array


def matrix_text(matrix: Array, p: int, system: str) -> str:
    system = checks.choice(system.lower() if isinstance(system, str) else system, "system", ("magma", "gap", "sage"))
    k, n = matrix.shape
    rows = [",".join(map(str, row)) for row in matrix.tolist()]
    if system == "gap":
        body = ",".join(f"\n    [{row}]" for row in rows)
        code = f"GeneratorMatCode(G, GF({p}))" if k else f"NullCode({n}, GF({p}))"
        return f'LoadPackage("guava");;\nG := [{body}] * One(GF({p}));;\nC := {code};;'
    body = ",".join(f"\n    {row}" for row in rows)
    if system == "magma":
        return f"G := Matrix(GF({p}), {k}, {n}, [GF({p}) |{body}]);\nC := LinearCode(G);"
    return f"G = matrix(GF({p}), {k}, {n}, [{body}])\nC = LinearCode(G)"
