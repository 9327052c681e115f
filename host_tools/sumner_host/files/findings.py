"""Collects all that is wrong or doubtful in a file, so that it can be put right in one go."""

from sumner.errors import InputError
from sumner.hints import Data

MAX_FAULTS = 1000


class Findings:
    def __init__(self) -> None:
        self.faults: list[tuple[int, str]] = []
        self._doubts: dict[tuple[str, str], list[int]] = {}

    def refuse(self, line: int, cause: object) -> None:
        self.faults.append((line, str(cause)))
        if len(self.faults) >= MAX_FAULTS:
            self.faults.append((line, f"giving up after {MAX_FAULTS} faults"))
            self.raise_faults()

    def warn(self, line: int, code: str, message: str) -> None:
        """The same message on many lines is reported as one warning."""
        self._doubts.setdefault((code, message), []).append(line)

    def raise_faults(self) -> None:
        if self.faults:
            faults = sorted(self.faults, key=lambda fault: fault[0])
            raise InputError("\n".join(f"line {line}: {cause}" for line, cause in faults))

    def warnings(self) -> list[Data]:
        warnings = []
        for (code, message), lines in sorted(self._doubts.items(), key=lambda doubt: doubt[1]):
            more = f" and {len(set(lines)) - 1} more" if len(set(lines)) > 1 else ""
            warnings.append({"code": code, "message": f"line {lines[0]}{more}: {message}"})
        return warnings
