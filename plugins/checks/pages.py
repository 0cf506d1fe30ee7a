"""Runs the requests on a page of the manual."""

import json
import re
from typing import Any

import nodes

EXAMPLE = re.compile(r"```http\n(\w+) (\S+)\n(.*?)```\n(?:\n```json\n(.*?)```)?", re.DOTALL)


def run(name: str, node: nodes.Node) -> None:
    """Sends each http block. The answer must have all that a json block after it shows."""
    page = (nodes.PLUGINS.parent / "docs" / f"{name}.md").read_text()
    examples = EXAMPLE.findall(page)
    assert examples and len(examples) == page.count("```http")
    for method, path, body, shown in examples:
        status, answer = node.send(method, path, body.encode() or None)
        wanted = json.loads(shown or "{}")
        assert status == 400 if "error" in wanted else status < 300, f"{path} {body}: {answer}"
        assert shows(wanted, answer), f"{path} {body}: {json.dumps(answer)}"
    nodes.passed(f"the {len(examples)} requests of docs/{name}.md")


def shows(part: Any, whole: Any) -> bool:
    if isinstance(part, dict) and isinstance(whole, dict):
        return all(key in whole and shows(value, whole[key]) for key, value in part.items())
    if isinstance(part, list) and isinstance(whole, list):
        return len(part) == len(whole) and all(map(shows, part, whole))
    return bool(part == whole)
