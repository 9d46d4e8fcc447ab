"""The exceptions. After any of them the manager and its functions are still right."""

import re

_ARGUMENT_OF_OPTION = {
    "input-format": "format",
    "max-memory": "memory_limit",
    "max-size": "max_size",
    "order": "order",
    "outputs": "outputs",
    "reorder": "reorder",
    "time-limit": "time_limit",
    "top": "top",
    "variables": "variables",
}
_FUNCTION_OF_COMMAND = {"count": "count", "reach": "reach", "run": "load"}


def _in_python_terms(message: str) -> str:
    """The library's messages name the commands and options of the program."""
    for command, function in _FUNCTION_OF_COMMAND.items():
        message = message.replace(f"'chaindd {command}'", f"`chaindd.{function}`")
    option = rf"(?<![^\s(])--({'|'.join(_ARGUMENT_OF_OPTION)})(?![\w-])"
    return re.sub(option, lambda found: f"`{_ARGUMENT_OF_OPTION[found[1]]}`", message)


class Error(Exception):
    """The base of this package's exceptions."""


class UsageError(Error, ValueError):
    """An unknown variable or kind, functions of two managers and the like."""


class InputError(Error, ValueError):
    """A file is broken, cannot be written, or does not go with the options."""

    filename: str | None = None
    """The file at fault, if there is one."""
    lineno: int | None = None
    """Its line, from 1, if the fault is in one line."""


class LimitError(Error):
    """An operation was stopped before it finished. It may be repeated."""


class MemoryLimitError(LimitError, MemoryError):
    """It needed more than `Manager.set_memory_limit` allows."""


class TimeLimitError(LimitError, TimeoutError):
    """The time given to `Manager.set_time_limit` has passed."""


class CancelledError(LimitError):
    """`Manager.cancel` was called."""


class TooLargeError(LimitError):
    """A picture would have too many nodes to lay out."""


class Note(UserWarning):
    """A remark that does not stop the work, such as what a reader passed over."""
