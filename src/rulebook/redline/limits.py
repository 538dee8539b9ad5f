"""How large a document may be. The five amendments that we ship are at most 1,200 lines long."""

from rulebook.intake.limits import MEGABYTE

MAX_TEXT_BYTES = 2 * MEGABYTE
MAX_LINES = 20_000
MAX_LINE_CHARACTERS = 10_000
MAX_PDF_BYTES = 50 * MEGABYTE
MAX_PDF_PAGES = 300
MAX_PDF_SECONDS = 300
MAX_PDF_MEMORY_BYTES = 2048 * MEGABYTE
