"""Station records: the station × time table, its timeline, and what checks and fills share."""
