"""Tables with errors planted in them. The true figures come from plain mpmath."""

import random
from collections import Counter
from typing import NamedTuple

import mpmath

import euler_tables

CAUSES = {
    "changed": "one digit changed",
    "swapped": "two digits swapped",
    "dropped": "one digit dropped",
    "added": "one digit added",
    "neighbour": "neighbour’s value",
    "argument": "wrong argument",
}


def _tangent(row):
    return mpmath.tan(mpmath.radians(mpmath.mpf(row + 120) / 12))


def _halley(row):
    t = mpmath.findroot(lambda t: 75 * t + 25 * t**3 - (row + 20), 1)
    return str(row + 20), [(mpmath.log10(1 + t * t), 6)]


def _euler(row):
    t = _tangent(row)
    columns = [(t + t**3 / 3, 7), (mpmath.log10(1 + t * t), 7)]
    return f"{(row + 120) // 6}°{(row + 120) % 6 * 10}′", columns


def _trig(row):
    angle = mpmath.radians(mpmath.mpf(row + 1200) / 60)
    columns = [
        (mpmath.sin(angle), 7),
        (mpmath.tan(angle), 7),
        (mpmath.log10(mpmath.sin(angle)) + 10, 7),
    ]
    return f"{(row + 1200) // 60}°{row % 60}′", columns


def _logs(row):
    return str(row + 1000), [(mpmath.log10(row + 1000), 7)]


MAKERS = (_euler, _halley, _trig, _logs)


def written(value, places, error=0):
    digits = str(int(mpmath.nint(value * 10**places + error))).zfill(places + 1)
    return f"{digits[:-places]}.{digits[-places:]}"


def _spoiled(chance, text, kind):
    at = chance.randrange(text.index(".") + 1, len(text) - (kind == "swapped"))
    digit = chance.choice([each for each in "0123456789" if each != text[at]])
    return {
        "changed": text[:at] + digit + text[at + 1 :],
        "swapped": text[:at] + text[at + 1 : at + 2] + text[at] + text[at + 2 :],
        "dropped": text[:at] + text[at + 1 :],
        "added": text[:at] + digit + text[at:],
    }[kind]


class Planted(NamedTuple):
    line: int
    column: int
    kind: str
    is_beyond_scatter: bool


def plant(seed, rows=200, errors=10):
    """The text of a table, as loose as its seed makes it, and what was planted in it."""
    chance = random.Random(seed)
    scatter = (0, 0, 0.6, 1.5)[seed // len(MAKERS) % 4]
    truths = [MAKERS[seed % len(MAKERS)](row) for row in range(rows + 30)]
    cells = [
        [argument, *(written(*true, chance.gauss(0, scatter)) for true in columns)]
        for argument, columns in truths
    ]
    planted = []
    for row in chance.sample(range(2, rows - 2, 3), errors):
        kind, column = chance.choice(list(CAUSES)), chance.randrange(1, len(cells[row]))
        if kind == "argument":
            cells[row][0] = truths[row + chance.randrange(2, 30)][0]
        elif kind == "neighbour":
            cells[row][column] = cells[row + chance.choice((-1, 1))][column]
        else:
            cells[row][column] = _spoiled(chance, cells[row][column], kind)
        # Beyond the scatter: by more than six standard deviations and a unit.
        text, (true, places) = cells[row][column], truths[row][1][column - 1]
        miss = abs(mpmath.mpf(text) - true) * 10 ** min(len(text.partition(".")[2]), places)
        planted.append(Planted(row + 1, column, kind, kind == "argument" or miss > 1 + 6 * scatter))
    return "".join(",".join(row) + "\n" for row in cells[:rows]), planted


def tally(seeds, folder):
    """Errors planted, found and rightly explained; sound figures and false alarms."""
    counts = Counter()
    for seed in seeds:
        text, planted = plant(seed)
        (path := folder / "planted.csv").write_text(text, "utf-8")
        report, by_line = euler_tables.check(path), {}
        for entry in report.entries:
            by_line.setdefault(entry.line, []).append(entry)
        for line, column, kind, is_beyond_scatter in planted:
            entry = by_line.pop(line)[column - 1]
            if is_beyond_scatter:
                is_explained = entry.verdict == "wrong" and CAUSES[kind] in entry.cause
                counts.update(planted=1, found=entry.verdict == "wrong", explained=is_explained)
                counts[f"unexplained {kind}"] += not is_explained
        sound = [entry for entries in by_line.values() for entry in entries]
        counts.update(
            sound=len(sound), false_alarms=sum(entry.verdict == "wrong" for entry in sound)
        )
        counts.update(tables=1, false_findings=len(report.findings))
    return counts
