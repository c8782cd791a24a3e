"""How an observer reckoned his times and places."""

from dataclasses import dataclass

CLOCKS = ("mean", "apparent", "ut")


@dataclass(frozen=True)
class Site:
    longitude_deg: float
    """East of Greenwich."""
    latitude_deg: float
    name: str = ""


@dataclass(frozen=True, kw_only=True)
class Conventions:
    calendar: str
    from_noon: bool = False
    clock: str = "ut"
    """The site's mean time, its sundial's, or Greenwich's mean time."""
    site: Site | None = None
    """None for the Earth's centre, with the clocks of Greenwich."""
    equinox_year: float | None = None
    """Of the places; None for the mean equinox of each date."""
    assumed: tuple[str, ...] = ()
    """The fields above that nobody stated."""
