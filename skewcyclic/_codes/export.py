"""A generator matrix as text for other systems."""

from .._algebra.fields import Field
from .._support import checks
from .._support.checks import Array


def matrix_text(matrix: Array, field: Field, system: str) -> str:
    system = checks.choice(system.lower() if isinstance(system, str) else system, "system", ("magma", "gap", "sage"))
    k, n = matrix.shape
    rows = [",".join(map(str, row)) for row in matrix.tolist()]
    if system == "gap":
        body = ",".join(f"\n    [{row}]" for row in rows)
        code = f"GeneratorMatCode(G, {field})" if k else f"NullCode({n}, {field})"
        return f'LoadPackage("guava");;\nG := [{body}] * One({field});;\nC := {code};;'
    body = ",".join(f"\n    {row}" for row in rows)
    if system == "magma":
        return f"G := Matrix({field}, {k}, {n}, [{field} |{body}]);\nC := LinearCode(G);"
    return f"G = matrix({field}, {k}, {n}, [{body}])\nC = LinearCode(G)"
