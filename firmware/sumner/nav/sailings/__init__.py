"""Courses and distances: the sailings, the traverse, the current and the time of arrival."""
