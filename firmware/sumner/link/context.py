"""What an operation is given to work with, besides its request."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.ui.app import App


class Context:
    """`tables` is the almanac's folder, if not the usual one. Only a handheld has a `device`."""

    owns_rows = False  # whether a request's rows may be emptied once they are read

    def __init__(self, tables: "str | None" = None, device: "App | None" = None) -> None:
        self.tables = tables
        self.device = device
        self.ticks: "list[int]" = []  # of the clock's latest readings, which a time check may name
