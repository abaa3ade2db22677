"""Handwriting, read by a model on a server that the user names. The model only proposes."""

from recognizer.handwriting.client import Service
from recognizer.handwriting.connection import check_connection
from recognizer.handwriting.errors import HandwritingError, ServiceError
from recognizer.handwriting.opinion import Opinion, second_opinion
from recognizer.handwriting.reader import HandwritingReader
from recognizer.handwriting.replies import forget_replies, replies_folder

__all__ = [
    "HandwritingError",
    "HandwritingReader",
    "Opinion",
    "Service",
    "ServiceError",
    "check_connection",
    "forget_replies",
    "replies_folder",
    "second_opinion",
]
