"""Turn the printed rows of each kind of table into rule rows."""
