"""In the order of the menu."""

from . import checking, printing, teaching

PAGES = {page.name: page for page in (checking.PAGE, printing.PAGE, teaching.PAGE)}
