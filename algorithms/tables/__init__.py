"""Text, numbers, dates, columns and layers: a user's table as plain columns."""
