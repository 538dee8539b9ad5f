"""The parts of an .xlsx workbook, as ECMA-376 defines them."""
