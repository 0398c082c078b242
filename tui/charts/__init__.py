"""Numbers in, strips of coloured text out."""
