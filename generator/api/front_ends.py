"""What a front end needs besides the commands: how to listen to a call, and what to offer."""

from ..front_end import FrontEnd
from ..render.appearance import PAPERS, SHEETS, STYLES

__all__ = ["PAPERS", "SHEETS", "STYLES", "FrontEnd"]
