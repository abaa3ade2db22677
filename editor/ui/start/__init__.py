"""From a scan to a project: the first screen, the preview and the reading of pages."""
