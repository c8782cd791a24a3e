"""Each page ends with the first word of the next."""

import re

WORD = re.compile(r"[^ \n]*\w[^ \n]*")
_LONGEST = 24


def catchword_rules(first_words: list[str]) -> str:
    rules = ""
    for number, word in enumerate(first_words[1:], 1):
        escaped = "".join(f"\\{ord(char):06x}" for char in word[:_LONGEST])
        rules += f'@page :nth({number}) {{ @bottom-right {{ content: "{escaped}" }} }}'
    return rules
