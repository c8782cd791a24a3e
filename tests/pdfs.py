"""Reading PDFs back."""

import unicodedata

import pdfplumber
import pypdf


def page_texts(path):
    """With one kind of space and no joiners; ½ and ³ stay as they are."""

    def plain(text):
        letters = (unicodedata.normalize("NFKC", c) if c.isalpha() else c for c in text)
        return " ".join("".join(letters).replace("\u2060", "").split())

    with pdfplumber.open(path) as pdf:
        return [plain(page.extract_text(x_tolerance=1.5)) for page in pdf.pages]


def text_of(path):
    return " ".join(page_texts(path))


def font_names(path):
    """Of the embedded fonts; one that is not embedded fails."""
    names = set()
    for page in pypdf.PdfReader(path).pages:
        for font in page["/Resources"]["/Font"].values():
            descriptor = font["/DescendantFonts"][0].get_object()["/FontDescriptor"]
            assert "/FontFile2" in descriptor
            names.add(descriptor["/FontName"].partition("+")[2])
    return names


def strays(path, margin=26):
    """The characters that come nearer than so many points to an edge of the paper."""
    with pdfplumber.open(path) as pdf:
        return [
            (page.page_number, char["text"])
            for page in pdf.pages
            for char in page.chars
            if char["text"].strip()
            and not (
                margin < char["x0"] < char["x1"] + 0.1 < page.width - margin
                and margin / 2 < char["top"] < page.height - margin
            )
        ]
