"""The journal on flash, the settings and the watch."""
