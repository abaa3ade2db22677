"""Page segmentation: pictures, tables, columns and lines."""
