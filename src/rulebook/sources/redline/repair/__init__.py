"""Read values that OCR or a lost mark may have damaged, and say what was changed."""
