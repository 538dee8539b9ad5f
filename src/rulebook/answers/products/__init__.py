"""Questions by product: which products are meant, and their rules in a trader's words."""
