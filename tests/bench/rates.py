"""How often `check` finds and explains planted errors, over 400 seeded tables."""

import tempfile
from pathlib import Path

from planting import tally

with tempfile.TemporaryDirectory() as scratch:
    counts = tally(range(400), Path(scratch))
print(dict(counts))
for name, among in (("found", "planted"), ("explained", "planted"), ("false_alarms", "sound")):
    print(f"{name}: {counts[name]} of {counts[among]}, {counts[name] / counts[among]:.3%}")
