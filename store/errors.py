"""Why a project cannot be opened or written."""

from recognizer.errors import CorrigendaError


class ProjectError(CorrigendaError):
    pass


class NotAProjectError(ProjectError):
    pass


class DamagedProjectError(ProjectError):
    pass


class NewerProjectError(ProjectError):
    pass


class ReadOnlyError(ProjectError):
    pass


class BusyError(ProjectError):
    """Another process held the project for longer than we wait."""


class DiskError(ProjectError):
    """The disk is full or failing. The project is as it was before."""
