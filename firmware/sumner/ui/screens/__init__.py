"""The screens, one subject to a module. See docs/screens.md."""
