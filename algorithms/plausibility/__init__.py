"""Whether a reading can be right, going by the other readings of its moment."""
