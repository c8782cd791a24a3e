"""Expected values by plain mpmath and Decimal, sharing nothing with the package."""

from decimal import ROUND_DOWN, ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

import mpmath


def _anomaly_columns(swept):
    # Cardano's formula, which the package does not use.
    root = mpmath.cbrt(1.5 * swept + mpmath.sqrt(2.25 * swept**2 + 1))
    t = root - 1 / root
    return {
        "anomaly": mpmath.degrees(2 * mpmath.atan(t)) * 3600,
        "log_radius": mpmath.log10(1 + t * t),
    }


def true_columns(form, x):
    if form == "logs":
        return {"log": mpmath.log10(x)}
    if form in ("halley", "days"):
        return _anomaly_columns(x / 75 if form == "halley" else x * mpmath.mpf("0.012163763303"))
    angle = mpmath.radians(x)
    if form == "trig":
        sin, cos, tan = mpmath.sin(angle), mpmath.cos(angle), mpmath.tan(angle)
        logs = zip(
            ("log_sin", "log_cos", "log_tan"), map(mpmath.log10, (sin, cos, tan)), strict=True
        )
        return {"sin": sin, "tan": tan, **dict(logs)}
    factor = {"euler": 1, "barker": 75, "oppolzer": mpmath.sqrt(2) / mpmath.mpf("0.01720209895")}[
        form
    ]
    t = mpmath.tan(angle / 2)
    value = factor * (t + t**3 / 3)
    return {"value": value, "log_value": mpmath.log10(value), "log_radius": mpmath.log10(1 + t * t)}


def rounded(value, places, cut=False):
    """By way of 30 digits less than the working precision, so that exact values are exact."""
    digits = Decimal(
        mpmath.nstr(mpmath.chop(value, mpmath.mpf(10) ** (30 - mpmath.mp.dps)), mpmath.mp.dps - 30)
    )
    mode = ROUND_DOWN if cut else ROUND_HALF_UP
    result = digits.quantize(Decimal(1).scaleb(-places), mode, Context(prec=2000))
    return f"{result if result else abs(result):f}"


def seven_figures(value, cut=False):
    texts = (rounded(value, places, cut) for places in range(7, -1, -1))
    return next(
        text for text in texts if "." not in text or len(text.replace(".", "").lstrip("0")) <= 7
    )


def expected_row(form, argument, places=None, log_places=7, cut=False):
    """The entries as the CSV has them."""
    argument, row = Fraction(argument), {}
    with mpmath.workdps(90 + max(places or 0, log_places)):
        for name, value in true_columns(
            form, mpmath.mpf(argument.numerator) / argument.denominator
        ).items():
            if name == "anomaly":
                minutes, seconds = divmod(Decimal(rounded(value, places or 0, cut)), 60)
                fields = (minutes // 60, minutes % 60, f"{seconds:f}")
                row |= {
                    f"anomaly_{n}": str(f)
                    for n, f in zip(("deg", "min", "sec"), fields, strict=True)
                }
            elif name.startswith("log"):
                row[name] = rounded(value, log_places, cut)
            else:
                row[name] = (
                    seven_figures(value, cut) if places is None else rounded(value, places, cut)
                )
    return row


def argument_of(row):
    if "argument" in row:
        return Fraction(row["argument"])
    return Fraction(row["deg"]) + Fraction(row["min"]) / 60 + Fraction(row["sec"]) / 3600
