"""Write rows to a file that an analyst opens: CSV, a workbook or Parquet."""
