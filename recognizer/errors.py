"""Errors that a user can act on. Each is shown as one line and carries its exit code."""


class CorrigendaError(Exception):
    exit_code = 1
