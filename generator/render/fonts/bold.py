"""Whether a user's styles or templates ask for bold, which is otherwise left out."""

import re

_ASKS = re.compile(
    r"<(?:b|strong|h[3-6])[\s/>]"  # our own styles reset h1, h2 and th
    r"|font(?:-weight)?\s*[:=][^;}>]*?(?<![\w.-])(?:bold|bolder|var|calc|(?!500)[5-9]\d\d|1000)\b",
    re.IGNORECASE,
)


def asks_for_bold(*sources: str) -> bool:
    """It errs towards yes, which costs only time."""
    return any(map(_ASKS.search, sources))
