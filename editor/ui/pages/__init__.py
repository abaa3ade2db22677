"""The page with its recognised text, where prose and layout are mended."""
