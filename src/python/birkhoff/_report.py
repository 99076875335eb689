"""What a verification or an audit found."""

import html
import json
from typing import Any


class Report:
    """True only if the verdict is "pass". It prints as the command's table.

    `checks` and `data` are as in the command's JSON, and `html` is a whole page with plots.
    """

    def __init__(self, as_json: str, table: str, page: str) -> None:
        self.data: dict[str, Any] = json.loads(as_json)
        self.verdict: str = self.data["verdict"]  # "pass", "fail" or "inconclusive"
        self.reason: str = self.data["reason"]
        self.checks: list[dict[str, Any]] = self.data["checks"]
        self.passed = self.verdict == "pass"
        self.html = page
        self._table = table

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self._table.rstrip("\n")

    def _repr_html_(self) -> str:
        """In a frame, so that the page's style does not reach the notebook."""
        return (f'<iframe srcdoc="{html.escape(self.html)}" '
                'style="width:100%;height:36em;border:0"></iframe>')
