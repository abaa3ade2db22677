"""What a worker does for the preview. No Qt is loaded there."""

from __future__ import annotations

from dataclasses import replace

import cv2

from recognizer.batch import Reader
from recognizer.cleaning import clean
from recognizer.records import Page
from recognizer.scans import Sheet, pages_of
from recognizer.settings import Settings


def picture_of(sheet: Sheet, settings: Settings, *, cleaned: bool) -> Page:
    grey = pages_of(sheet.read(), settings)[0]
    if cleaned:
        grey = clean(grey, settings).grey
    height, width = grey.shape
    return Page(width, height, cv2.imencode(".png", grey)[1].tobytes())


def reading_of(sheet: Sheet, settings: Settings, reader: Reader) -> Page:
    grey = pages_of(sheet.read(), settings)[0]
    return reader(grey, replace(settings, rotation=0) if settings.rotation else settings)
