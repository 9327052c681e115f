"""Pages to print: plotting sheets, the noon curve, routes and the almanac."""
