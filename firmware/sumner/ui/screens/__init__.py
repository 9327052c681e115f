"""One module per screen, imported when it is opened. See docs/screens.md."""
