"""The same table by other means: `peers.py typst|reportlab|pdflatex|cells TABLE.json OUTPUT.pdf`.

A peer is handed its cells ready written, so its time is that of typesetting alone.
"""

import json
import subprocess
import sys
from html import escape
from pathlib import Path

import fontpkg_eb_garamond

FONTS = fontpkg_eb_garamond.ROOT / "files"
ROWS_A_PAGE = 60


def pages_of(rows):
    return [rows[start : start + ROWS_A_PAGE] for start in range(0, len(rows), ROWS_A_PAGE)]


def by_typst(heads, rows, output):
    import typst

    source = [
        '#set page(paper: "a4", margin: 20mm, numbering: "1")',
        '#set text(font: "EB Garamond", size: 8.5pt, number-type: "old-style")',
        "#set table(align: right, inset: (x: 6pt, y: 2.6pt), stroke: (x: 0.3pt))",
    ]
    for page in pages_of(rows):
        cells = ",".join(f'"{cell}"' for row in (heads, *page) for cell in row)
        source.append(f"#table(columns: {len(heads)}, {cells})\n#pagebreak(weak: true)")
    pdf = typst.compile(
        "\n".join(source).encode(), font_paths=[str(FONTS)], ignore_system_fonts=True
    )
    output.write_bytes(pdf)


def by_reportlab(heads, rows, output):
    from reportlab.lib.pagesizes import A4
    from reportlab.pdfbase import pdfmetrics, ttfonts
    from reportlab.platypus import PageBreak, SimpleDocTemplate, Table

    pdfmetrics.registerFont(ttfonts.TTFont("G", FONTS / "EBGaramond[wght].ttf"))
    whole = (0, 0), (-1, -1)
    style = [
        ("FONT", *whole, "G", 8.5),
        ("ALIGN", *whole, "RIGHT"),
        ("LINEBEFORE", *whole, 0.3, "black"),
    ]
    story = []
    for page in pages_of(rows):
        story += Table([heads, *page], style=style, rowHeights=11), PageBreak()

    def folio(canvas, _):
        canvas.drawCentredString(A4[0] / 2, 30, str(canvas.getPageNumber()))

    SimpleDocTemplate(str(output), pagesize=A4).build(story, folio, folio)


def by_pdflatex(heads, rows, output):
    """A longtable, run until its widths settle. In Computer Modern: it cannot read our font."""
    signs = str.maketrans({"°": r"$^\circ$", "′": "$'$", "−": "$-$", "∞": r"$\infty$"})
    head, *lines = (
        "&".join(" ".join(cell.translate(signs).split()) for cell in row) + r"\\"
        for row in (heads, *rows)
    )
    source = [
        r"\documentclass{article}\usepackage[a4paper,margin=20mm]{geometry}\usepackage{longtable}",
        r"\begin{document}\small\begin{longtable}{%s|}" % ("|r" * len(heads)),
        head + r"\endhead",
        *lines,
        r"\end{longtable}\end{document}",
    ]
    output.with_suffix(".aux").unlink(missing_ok=True)
    output.with_suffix(".tex").write_text("\n".join(source), "utf-8")
    command = ["pdflatex", "-interaction=batchmode", output.with_suffix(".tex").name]
    for _ in range(5):
        subprocess.run(command, cwd=output.parent, check=True)
        if b"Rerun" not in output.with_suffix(".log").read_bytes():
            break


def by_cells(heads, rows, output):
    import weasyprint

    source = [
        f"""<style>
        @font-face {{ font-family: G; src: url("{(FONTS / "EBGaramond[wght].ttf").as_uri()}") }}
        @page {{ size: A4; margin: 20mm; @bottom-center {{ content: counter(page) }} }}
        table {{ font: 8.5pt/1.2 G; border-spacing: 0; break-after: page }}
        td {{ padding: 0 6pt; text-align: right; border-left: 0.3pt solid }}
        </style>"""
    ]
    for page in pages_of(rows):
        lines = ("<tr>" + "".join(f"<td>{escape(cell)}" for cell in row) for row in (heads, *page))
        source.append(f"<table>{''.join(lines)}</table>")
    weasyprint.HTML(string="".join(source)).write_pdf(output)


if __name__ == "__main__":
    peer, table, output = sys.argv[1:]
    heads, *rows = json.loads(Path(table).read_text("utf-8"))
    peers = {each.__name__: each for each in (by_typst, by_reportlab, by_pdflatex, by_cells)}
    peers[f"by_{peer}"](heads, rows, Path(output))
