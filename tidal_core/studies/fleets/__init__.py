"""How made-up ships are drawn: by size as in the paper, or by the trades of a real port."""
