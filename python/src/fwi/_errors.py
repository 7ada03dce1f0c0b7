"""What fwi raises."""


class InputError(ValueError):
    """A setting or an input is wrong. A misfit raises it to refuse a gather or an option."""


class RunError(RuntimeError):
    """Java cannot start, or a provider or a write failed."""
