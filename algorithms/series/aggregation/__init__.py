"""From a record's steps to days, months, seasons, years and normals."""
