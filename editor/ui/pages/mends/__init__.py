"""The commands that mend a page: its boxes, formulas, blocks and tables."""
