"""Files that people bring, as grey images at the scan's own resolution.

A *sheet* is one image of a scan. It gives one page, or two if it is a spread.
"""

from recognizer.scans.limits import ScanError
from recognizer.scans.names import SUFFIXES
from recognizer.scans.ranges import parse_pages
from recognizer.scans.scan import Scan, Sheet, is_scan
from recognizer.scans.spreads import pages_of

__all__ = ["SUFFIXES", "Scan", "ScanError", "Sheet", "is_scan", "pages_of", "parse_pages"]
