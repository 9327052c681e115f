"""The reckoning: the best position from all the sights, legs and DRs. See docs/position.md."""
