"""What a front end needs besides the commands: how to listen to a call, and what to offer."""

from ..front_end import FrontEnd
from ..render.appearance import PAPERS, SHEETS, STYLES
from ..render.pdf.workers.pool import expecting_a_pdf

__all__ = ["PAPERS", "SHEETS", "STYLES", "FrontEnd", "expecting_a_pdf"]
