"""The stages that find a page's regions and blocks, each a function of its `PageState`."""
