"""Print an amendment as a PDF, with three producers that draw text, marks and rules in their own ways."""

import io
import re
import subprocess

from fpdf import FPDF
from reportlab.lib import colors
from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Paragraph, SimpleDocTemplate, Spacer, Table

from headless import CHROMIUM

RUNNING_HEAD = "Amendments of the spring"


def _widths(rows, total):
    """In proportion to each column's longest word, and wider for prose."""
    plain = [[re.sub("<[^>]+>", "", cell) for cell in row] for row in rows]
    weights = [
        max(len(word) for cell in column for word in cell.split()) + 4 + 14 * (max(map(len, column[1:])) > 18)
        for column in zip(*plain, strict=True)
    ]
    return [total * weight / sum(weights) for weight in weights]


def with_reportlab(blocks, *, rules="grid", repeat=True, valign="TOP"):
    style = ParagraphStyle("body", fontName="Helvetica", fontSize=8, leading=10)

    def paragraph(text):
        return Paragraph(text.replace("del>", "strike>").replace(" < ", " &lt; "), style)

    def head(canvas, document):
        canvas.setFont("Helvetica", 8)
        canvas.drawString(72, 560, RUNNING_HEAD)
        canvas.drawString(700, 30, f"Page {document.page}")

    lines = {"grid": ["GRID"], "rows": ["LINEBELOW"], "columns": ["LINEBEFORE", "BOX"], "none": []}[rules]
    commands = [
        ("VALIGN", (0, 0), (-1, -1), valign),
        *((x, (0, 0), (-1, -1), 0.5, colors.black) for x in lines),
    ]
    story = []
    for block in blocks:
        if isinstance(block, str):
            story.append(paragraph(block))
        else:
            cells = [list(map(paragraph, row)) for row in block]
            story.append(Table(cells, _widths(block, 685), style=commands, repeatRows=int(repeat)))
        story.append(Spacer(0, 10))
    file = io.BytesIO()
    SimpleDocTemplate(file, pagesize=landscape(A4)).build(story, onFirstPage=head, onLaterPages=head)
    return file.getvalue()


def with_fpdf(blocks, *, rules="grid", repeat=True, align="LEFT", compress=True):
    def markdown(text):
        return re.sub("</?del>", "~~", re.sub("</?u>", "--", text.replace("**", "*")))

    class Pages(FPDF):
        def footer(self):
            self.set_y(-12)
            self.set_font("Times", size=8)
            self.cell(text=f"{RUNNING_HEAD}, sheet {self.page_no()}")

    pdf = Pages(orientation="landscape")
    pdf.set_compression(compress)
    pdf.add_page()
    pdf.set_font("Times", size=9)
    layout = {"grid": "ALL", "inner": "INTERNAL", "rows": "HORIZONTAL_LINES", "none": "NONE"}[rules]
    for block in blocks:
        if isinstance(block, str):
            pdf.multi_cell(0, 5, markdown(block), markdown=True, new_x="LMARGIN")
        else:
            with pdf.table(
                [list(map(markdown, row)) for row in block],
                borders_layout=layout,
                col_widths=_widths(block, 100),
                line_height=4,
                markdown=True,
                padding=1,
                repeat_headings=int(repeat),
                text_align=align,
            ):
                pass
        pdf.ln(4)
    return bytes(pdf.output())


def with_chromium(blocks, folder, *, css="td, th { border: 1px solid; padding: 3px }", repeat=True):
    def table(rows):
        head = f"<tr><th>{'</th><th>'.join(rows[0])}</th></tr>"
        body = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows[1:])
        return f"<table>{f'<thead>{head}</thead>' if repeat else head}{body}</table>"

    page = folder / "page.html"
    page.write_text(
        "<!doctype html><meta charset=utf-8><style>@page { size: A4 landscape; margin: 2cm } "
        f"body {{ font: 9pt sans-serif }} table {{ border-collapse: collapse }} {css}</style>"
        + "".join(f"<p>{block}</p>" if isinstance(block, str) else table(block) for block in blocks),
        encoding="utf-8",
    )
    options = ["--headless", "--no-sandbox", "--no-pdf-header-footer", "--disable-background-networking"]
    places = [f"--user-data-dir={folder / 'profile'}", f"--print-to-pdf={folder / 'page.pdf'}", page.as_uri()]
    subprocess.run([CHROMIUM, *options, *places], check=True, capture_output=True, timeout=120)
    return (folder / "page.pdf").read_bytes()
