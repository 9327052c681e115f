"""The three ways in which a job can fail. Each message names its cause in a navigator's words."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import NoFix


class SumnerError(Exception):
    """`status` is the command's exit status. If sights give no fix, `partial` has the lines."""

    status = 1
    partial: "NoFix | None" = None


class DeviceError(SumnerError):
    """The storage, the tables, the clock or the link failed."""


class InputError(SumnerError):
    """The input is impossible, ambiguous or incomplete."""

    status = 2


class NoAnswer(SumnerError):
    """The input is sound, but it has no answer."""

    status = 3
