"""Reading our HTML back."""

import html
import re
from pathlib import Path
from typing import NamedTuple


def body_of(path):
    return Path(path).read_text("utf-8").partition("<body")[2]


def plain(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>|\u2060", "", markup)).split())


def rows_of(markup):
    """The text of each cell, row by row."""
    return [
        list(map(plain, re.findall(r"<t[hd]\b[^>]*>(.*?)</t[hd]>", row, re.DOTALL)))
        for row in re.findall(r"<tr\b.*?</tr>", markup, re.DOTALL)
    ]


class SumLine(NamedTuple):
    label: str
    sign: str
    figure: str
    after: str
    ruled: bool


def sums_of(markup):
    """The columns of a working, as they are printed."""
    columns = []
    for table in re.findall(r'<table class="sum">(.*?)</table>', markup, re.DOTALL):
        columns.append(lines := [])
        for row in re.findall(r"<tr\b.*?</tr>", table, re.DOTALL):
            head, figure, *after = rows_of(row)[0]
            label, sign = re.fullmatch(r"(.*?) ?([=+−×÷]?)", head).groups()
            lines.append(
                SumLine(label.replace(" )", ")"), sign, figure, "".join(after), "ruled" in row)
            )
    return columns


def table_after(markup, mark):
    """The rows from this mark to the end of its table."""
    return rows_of(markup[markup.index(mark) :].partition("</table>")[0])


def value_of(text):
    """Of a number, or in degrees of an angle, in the modern style."""
    fields = re.findall(r"([\d.]+)([°′″]?)", text)
    size = sum(float(digits) / 60 ** "°′″".index(mark) for digits, mark in fields)
    return -size if text.startswith("−") else size
