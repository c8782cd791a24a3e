"""A process that renders for `processes`: pickles in, pickles out.

It is a plain subprocess, because multiprocessing would run a user's script again where
processes are spawned.
"""

import gc
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from ..internals.starting import importing_font_tools_late, load_hyphenation
from ..library import load_weasyprint
from ..renderer import Renderer


def serve() -> None:
    orders, results = sys.stdin.buffer, sys.stdout.buffer
    gc.disable()  # collecting once a batch is much cheaper than all along
    with ThreadPoolExecutor(1) as reader:
        setting = reader.submit(pickle.load, orders)
        with importing_font_tools_late():
            load_weasyprint()  # while the parent is still preparing the document
        if not setting.done():
            load_hyphenation()
        renderer = Renderer(*setting.result())
    gc.freeze()
    with suppress(EOFError):
        while True:
            pickle.dump(renderer.render(pickle.load(orders)), results)
            results.flush()
            gc.collect()


if __name__ == "__main__":
    serve()
