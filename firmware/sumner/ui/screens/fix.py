"""The fix, or the lines of position where there is none."""

from sumner.nav import notation
from sumner.ui.kit import Back, run, unchanged
from sumner.ui.results import report

TYPE_CHECKING = False
if TYPE_CHECKING:
    from sumner.hints import Data
    from sumner.ui.app import App
    from sumner.ui.kit import Screen


def start(app: "App") -> "Screen":
    # The navigator's requests: `at`, `solve_bias` and `runs`; and `old`, a sight before its mend.
    options: "Data" = {}
    while True:
        app.sheds = True
        try:
            then = yield _show(app, options)
        finally:
            app.sheds = False
        while len(app.stack) > 1:  # the sight being taken will change the fix
            yield app.frame
        if then == "home":
            return
        if isinstance(then, tuple):  # a screen that is opened once the result has been let go
            yield from run(app, *then)


def _show(app: "App", options: "Data") -> "Screen":
    result = app.work("ui.screens.fixing:work", app, options)
    lines, fixed = unchanged(app, result["lines"]), "cause" not in result
    for index in sorted(result["mends"]):
        then = yield from run(app, "verdict", result, options, index)
        if then is None:
            raise Back
        if then:
            return then
    table = (
        "Plot=chart|" * ("lat" in result)
        + "Use as DR=fix_options:adopt|" * fixed
        + "Undo the change=verdict:undo|" * ("old" in options)
        + (
            "Sights, residuals=verdict:residuals|Worksheet=verdict:worksheet"
            "|At another time=fix_options:at|Runs of one body=runs"
            "|%s common error=fix_options:bias|"
            % ("Drop" if options.get("solve_bias") else "Solve")
        )
        * bool(result["sights"])
        + "Choose sights=fix_options:choice"
    )

    def act(app: "App", at: int) -> "Screen":
        return run(app, table.split("|")[at].split("=")[1], result, options)

    title = "FIX %s UTC" % notation.clock(result["time"]) if fixed else "NO FIX"
    labels = [entry.split("=")[0] for entry in table.split("|")]
    return (yield from report(app, title, lines, result, labels, act, "outlier"))
