from ..weights.conftest import only_levels  # noqa: F401
