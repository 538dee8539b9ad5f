"""Find the tables among a document's lines, and put each row's text under its columns."""
