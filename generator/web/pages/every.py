"""In the order of the menu."""

from . import printing, teaching

PAGES = {page.name: page for page in (printing.PAGE, teaching.PAGE)}
