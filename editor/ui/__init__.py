"""The editor's window. Nothing outside this package imports Qt."""
