"""From a table's rows to clean observations, with an account of every row."""
