"""Draft a release from an amendment: a document whose insertions are underlined and deletions struck."""
