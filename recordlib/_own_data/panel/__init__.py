"""The own-data panel. `analysis` works out what it says; this package asks and shows."""

from .panel import own_data

__all__ = ["own_data"]
