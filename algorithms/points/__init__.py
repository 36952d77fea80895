"""From raw rows to clean, projected samples, with an account of every row."""
