"""Generated documents, queries over them, and the library's answers."""

import json
import random
import subprocess
from collections.abc import Callable
from typing import Any

import nodes

Document = dict[str, Any]
Hits = dict[str, list[dict[str, Any]]]

WORDS = "the the the of of red green blue ship sea whale wharf café Storm \U00020bb7".split()
QUERIES = [
    ("body", "<p> CONTAINING (ship AND whale)"),
    ("body", '<n> IN (<p> CONTAINING "the sea")'),
    ("body", "<n> > 40"),
    ("body", "<n> NOT CONTAINING wha*"),
    ("body", "storm THEN café IN #4"),
    ("body", "<f2999> OR (<f7> NEAR/2 red)"),
    ("plain", "(red NEXT (ship OR whale)) NOT NEAR/3 sea"),
    ("order", ':items:[]: CONTAINING (:items:[]:colour: = red) CONTAINING :items:[]:n: >= 7'),
    ("order", ":price.net: < 20.5"),
    ("order", ":note: CONTAINING CAFÉ"),
]

# Pairs of what is sent and what the refusal must say.
BAD_QUERIES = [
    ("red ship", "no operator between red and ship"),
    ("#3", "#3"),
    ("(" * 300 + "red" + ")" * 300, "200"),
    ("w0* OR w1*", "more than 65536 terms"),
    (" OR ".join(["red"] * 40_000), "40000 words, phrases and features"),
]
BAD_VALUES = [
    ({"text": "red", "spans": [{"feature": "<a>", "start": 0, "end": 9}]}, "spans[0]: [end] is 9"),
    ({"text": "red", "spans": [{"feature": "PER", "start": 0, "end": 3}]}, "name it <PER>"),
    ({"text": "red", "span": []}, "unknown key [span]"),
    ({"text": "red", "spans": [{"feature": "<a>", "start": 0, "end": 3}] * 1100}, "nest more than"),
]
MANY_WORDS = " ".join(f"w{i % 2}x{i}" for i in range(66_000))

# Fewer documents than any host searches between two checks of its own, so only ours can stop SLOW.
# It works for many seconds and has no hit. A query for "end" finds the last document.
LONG_TEXTS = ["a b c " * 10_000] * 79 + ["end"]
SLOW = " OR ".join(f"((a THEN b) NEXT #{3 * i + 1} NEXT c)" for i in range(300))


def utf16(text: str) -> bytes:
    return text.encode("utf-16-le")


def word_offsets(text: str) -> list[tuple[int, int]]:
    offsets, at = [], 0
    for word in text.split(" "):
        offsets.append((at, at + len(utf16(word)) // 2))
        at = offsets[-1][1] + 1
    return offsets


def generate(number: int, dice: random.Random) -> Document:
    """Document 0 has 20,000 spans of 3,000 features."""
    text = " ".join(dice.choices(WORDS, k=dice.randint(5, 60) if number else 20_000))
    offsets = word_offsets(text)

    def span(feature: str, first: int, width: int) -> dict[str, Any]:
        last = min(first + width, len(offsets)) - 1
        return {"feature": feature, "start": offsets[first][0], "end": offsets[last][1]}

    if number:
        spans = [span("<p>", first, 9) for first in range(0, len(offsets), 9)]
        for first in dice.sample(range(len(offsets)), 4):
            value = dice.choice([dice.randint(0, 99), dice.randint(0, 99) + 0.5])
            spans.append(span("<n>", first, dice.randint(1, 6)) | {"value": value})
    else:
        spans = [span(f"<f{first % 3000}>", first, 2) for first in range(20_000)]
    items = [{"n": dice.randint(0, 9), "colour": dice.choice(["red", "dark red", "blue"])}
             for _ in range(dice.randint(0, 4))]
    order = {"note": " ".join(dice.choices(WORDS, k=3)), "items": items,
             "price.net": dice.randint(0, 99) + 0.25, "paid": dice.choice([True, None])}
    return {"id": str(number), "body": {"text": text, "spans": spans}, "order": order,
            "plain": " ".join(dice.choices(WORDS, k=30))}


class Expected:
    """The documents to index, those to delete afterwards, and the hits in the rest."""

    def __init__(self, workspace: nodes.Workspace) -> None:
        dice = random.Random(1)
        self.documents = [generate(number, dice) for number in range(600)]
        self.batches = [self.documents[start::3] for start in range(3)]
        self.deleted = [document["id"] for document in self.documents[5::11]]
        live = [document for document in self.documents if document["id"] not in self.deleted]
        given, answered = workspace.path / "given.json", workspace.path / "answered.json"
        given.write_text(json.dumps({"documents": live, "queries": QUERIES}))
        reference = nodes.java("library", "io.annotative.plugins.nodes.Reference")
        subprocess.run([*reference, given, answered], check=True)
        self.answers = json.loads(answered.read_text())
        assert all(0 < len(answer) < len(live) for answer in self.answers), "a query tells nothing"

    def compare(self, when: str, search: Callable[[str, str], Hits]) -> None:
        count = 0
        for (field, query), wanted in zip(QUERIES, self.answers, strict=True):
            found = search(field, query)
            assert found.keys() == wanted.keys(), f"{query}: {found.keys() ^ wanted.keys()}"
            for key, hits in found.items():
                plain = [hit["positions"] + ([hit["value"]] if "value" in hit else [])
                         for hit in hits]
                assert plain == wanted[key], f"{query} in {key}: {plain}, not {wanted[key]}"
                check_offsets(self.documents[int(key)], field, hits)
                count += len(hits)
        nodes.passed(f"the library's {count} hits {when}")


def check_offsets(document: Document, field: str, hits: list[dict[str, Any]]) -> None:
    value = document[field]
    if field == "order":
        text = json.dumps(value, separators=(",", ":"), ensure_ascii=False)
    else:
        text = value["text"] if field == "body" else value
    offsets, units = word_offsets(text), utf16(text)
    for hit in hits:
        assert utf16(hit["text"]) == units[2 * hit["start"]:2 * hit["end"]], hit
        if field == "order":
            assert json.loads(hit["text"]) in [*value.values(), *value["items"]], hit
        else:
            first, last = hit["positions"]
            assert (hit["start"], hit["end"]) == (offsets[first][0], offsets[last][1]), hit
