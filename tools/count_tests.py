"""Prints "N passed, N failed" for the build events of one `bazel test`."""

import json
import sys
import urllib.parse
from typing import Any
from xml.etree import ElementTree


def count_cases(result: dict[str, Any]) -> tuple[int, int]:
    """The passed and failed cases of one test target."""
    passed = failed = 0
    for output in result.get("testActionOutput", []):
        if output["name"] != "test.xml":
            continue
        path = urllib.parse.unquote(urllib.parse.urlparse(output["uri"]).path)
        for case in ElementTree.parse(path).iter("testcase"):
            if case.find("failure") is None and case.find("error") is None:
                passed += 1
            else:
                failed += 1
    # A crash or a time-out may leave no failed case behind.
    return passed, max(failed, int(result.get("status") != "PASSED"))


def main(events: str) -> None:
    passed = failed = 0
    with open(events, encoding="utf-8") as lines:
        for event in map(json.loads, lines):
            if "testResult" in event:
                good, bad = count_cases(event["testResult"])
                passed += good
                failed += bad
            elif "completed" in event and not event["completed"].get("success"):
                failed += 1  # did not build
    print(f"{passed} passed, {failed} failed")


if __name__ == "__main__":
    main(sys.argv[1])
