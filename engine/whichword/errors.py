"""The errors that a user can cause and mend."""


class WhichwordError(Exception):
    """Its message is one line that names the cause, fit to show without a traceback."""


class ModelError(WhichwordError):
    """A model is missing, damaged, or from a newer release."""
