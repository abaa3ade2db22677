"""Why an action was refused. A refused action changes nothing."""

from recognizer.errors import CorrigendaError


class ProofingError(CorrigendaError):
    pass


class NotFoundError(ProofingError):
    """No such group, member, symbol, page or word."""


class NothingToUndoError(ProofingError):
    pass


class ChangedElsewhereError(ProofingError):
    """What the action was about is no longer what the user saw."""


class ProfileError(ProofingError):
    pass
