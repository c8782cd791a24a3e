"""In the order of the menu."""

from . import printing

PAGES = {page.name: page for page in (printing.PAGE,)}
