"""LaTeX tables: a layout arranges `cells`, `fitting` sizes them, `typesetting` writes them."""
