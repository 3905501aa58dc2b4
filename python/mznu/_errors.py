"""The package's own error."""

import minizinc


class UnitError(minizinc.MiniZincError, ValueError):
    """A quantity does not suit the parameter that it is given for."""

    def __init__(self, parameter: str, reason: str) -> None:
        self.parameter = parameter
        self.reason = reason
        self.message = f"the value for `{parameter}` {reason}"
        super().__init__(None, self.message)

    def __reduce__(self) -> tuple[type["UnitError"], tuple[str, str]]:
        return type(self), (self.parameter, self.reason)
