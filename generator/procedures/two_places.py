"""Problem 4 by Euler's procedure (§§ 20–22): the node and the inclination."""

from fractions import Fraction

from ..orbits.finding.observations import Observation
from .calculator import HandCalculator, root, step
from .steps import Step


def find_plane(
    hand: HandCalculator, first: Observation, second: Observation, long_arc: bool
) -> tuple[list[Step], Fraction | None, Fraction]:
    """The steps, the node (None in the ecliptic) and the inclination."""
    tangents, sines, nodes, slopes = (hand.column() for _ in range(4))
    alpha = tangents.decimals("$α = tan g$", hand.trig("tan", first.latitude or Fraction()))
    beta = tangents.decimals("$β = tan g′$", hand.trig("tan", second.latitude or Fraction()))
    apart = second.longitude - first.longitude
    mu = tangents.decimals("$μ = sin (f′ − f)$", hand.trig("sin", apart))
    nu = tangents.decimals("$ν = cos (f′ − f)$", hand.trig("cos", apart))
    sense = -1 if long_arc else 1
    if not alpha and not beta:
        text = "The places have no latitude, so the orbit lies in the ecliptic, and has no node."
        return [step(text, head="solution")], None, Fraction(0 if sense * mu > 0 else 180)
    sin_1, sin_2, cos_1, cos_2 = (
        sines.decimals(f"${name} {letter}$", hand.trig(name, place.longitude))
        for name in ("sin", "cos")
        for letter, place in (("f", first), ("f′", second))
    )
    above = nodes.decimals("numerator", beta * sin_1 - alpha * sin_2)
    below = nodes.decimals("denominator", beta * cos_1 - alpha * cos_2)
    node = nodes.longitude("$q$", hand.angle_of(sense * above, sense * below), ruled=True)
    rise = slopes.decimals("numerator", root(alpha**2 + beta**2 - 2 * alpha * beta * nu))
    slopes.decimals("$μ$", mu)
    inclination = slopes.angle("$s$", hand.angle_of(rise, sense * mu), ruled=True)
    way, signs = ("longer", "the opposite signs to") if long_arc else ("shorter", "the signs of")
    steps = [
        step(
            "Let $f$ and $g$ be the longitude and latitude of the earlier place, and $f′$ and $g′$ "
            "of the later. The tables give",
            tangents,
            sines,
            head="solution",
        ),
        step(
            "Both places obey $tan g = sin (f − q) tan s$, whence",
            formula="tan q = frac{β sin f − α sin f′}{β cos f − α cos f′},   "
            "tan s = frac{√(α^2 + β^2 − 2α β ν)}{μ}",
        ),
        step(
            "The tangents leave the node open by 180°, and do not tell a direct orbit from a "
            f"retrograde one. The order in time settles both: as the comet takes the {way} arc, "
            f"$sin q$, $cos q$ and $cos s$ have {signs} the numerator, the denominator and $μ$.",
            nodes,
            slopes,
        ),
    ]
    return steps, node, inclination
