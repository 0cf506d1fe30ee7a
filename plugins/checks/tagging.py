"""Measures layers against sending whole documents, on generated text. See plugins/measure."""

import itertools
import json
import random
import statistics
import time
from collections import defaultdict
from collections.abc import Callable
from typing import Any

import nodes
from layer_clients import Elastic, ok

DOCUMENTS = 1000
WORDS = 500
SPANS = 20
BATCH = 250
SINGLY = 50
WARM_UPS = 2
RUNS = 3

Spans = dict[str, list[dict[str, Any]]]


class Tagger:
    """Gives the documents of its own index a new layer, and counts the bytes both ways."""

    def __init__(self, node: nodes.Node, name: str, texts: dict[str, str]) -> None:
        self.client = Elastic(node, name).create({"refresh_interval": -1})
        self.client.index(texts, shelf="generated")
        self.texts = texts
        self.traffic = 0

    def send(self, method: str, path: str, lines: list[Any], **url: Any) -> Any:
        body = "".join(json.dumps(line, separators=(",", ":")) + "\n" for line in lines).encode()
        status, text = self.client.raw(method, f"/{self.client.name}/{path}", body or None, **url)
        self.traffic += len(body) + len(text)
        answer = ok((status, json.loads(text)))
        assert not answer.get("errors"), answer
        return answer

    def layer(self, spans: Spans) -> None:
        items = [{"_id": key, "spans": each} for key, each in spans.items()]
        url = {"field": "body", "layer": "ner", "filter_path": "errors"}
        self.send("POST", "_annotations/_bulk", items, **url)

    def fetch_and_send(self, spans: Spans) -> None:
        """What a client must do to keep other taggers' spans."""
        lines = []
        for found in self.send("POST", "_mget", [{"ids": list(spans)}])["docs"]:
            key, source = found["_id"], found["_source"]
            value = source["body"]
            text = value if isinstance(value, str) else value["text"]
            source["body"] = {"text": text, "spans": spans[key]}
            lines += [{"index": {"_id": key} | self.client.condition(found)}, source]
        self.send("POST", "_bulk", lines, filter_path="errors")

    def send_own_copy(self, spans: Spans) -> None:
        """The least that a client can do, if it holds the documents and nobody else writes."""
        lines = []
        for key, each in spans.items():
            body = {"text": self.texts[key], "spans": each}
            lines += [{"index": {"_id": key}}, {"body": body, "shelf": "generated"}]
        self.send("POST", "_bulk", lines, filter_path="errors")


WAYS: dict[str, Callable[[Tagger, Spans], None]] = {
    "a layer": Tagger.layer,
    "fetching the document and sending it back": Tagger.fetch_and_send,
    "sending a copy that the client holds": Tagger.send_own_copy,
}


def tag(text: str, feature: str, dice: random.Random) -> list[dict[str, Any]]:
    """Every word has six letters."""
    starts = sorted(7 * word for word in dice.sample(range(len(text) // 7), SPANS))
    return [{"feature": feature, "start": start, "end": start + 6} for start in starts]


def measure(node: nodes.Node) -> None:
    dice = random.Random(1)
    words = [f"w{number:05}" for number in range(20_000)]
    weights = list(itertools.accumulate(1 / rank for rank in range(1, len(words) + 1)))
    texts = {
        str(key): " ".join(dice.choices(words, cum_weights=weights, k=WORDS))
        for key in range(DOCUMENTS)
    }
    taggers = {way: Tagger(node, f"way{number}", texts) for number, way in enumerate(WAYS)}
    rates: dict[tuple[str, int], list[float]] = defaultdict(list)
    traffic = {}
    for run, (count, size) in itertools.product(
        range(WARM_UPS + RUNS), ((SINGLY, 1), (DOCUMENTS, BATCH))
    ):
        feature = f"<r{run}x{size}>"
        spans = [(key, tag(texts[key], feature, dice)) for key in list(texts)[:count]]
        hits = []
        for way, tagger in taggers.items():
            tagger.client.commit()
            tagger.traffic = 0
            began = time.perf_counter()
            for start in range(0, count, size):
                WAYS[way](tagger, dict(spans[start : start + size]))
            tagger.client.commit()
            rates[way, size].append(count / (time.perf_counter() - began))
            traffic[way] = tagger.traffic / count
            hits.append(tagger.client.hits(f"{feature} IN w00020"))
        assert all(each == hits[0] for each in hits), f"the ways differ: {hits}"
        assert hits[0] or count < DOCUMENTS, "nothing was found"
    print(f"| A change by | Documents a second, {BATCH} a request | One a request | Bytes each |")
    print("|---|---|---|---|")
    for way in WAYS:
        bulk, single = (statistics.median(rates[way, size][-RUNS:]) for size in (BATCH, 1))
        print(f"| {way} | {bulk:,.0f} | {single:,.0f} | {traffic[way]:,.0f} |")


if __name__ == "__main__":
    with nodes.Workspace() as workspace:
        only = nodes.ElasticNode(workspace, nodes.DISTRIBUTIONS["opensearch3"], jvm="-Xms1g -Xmx1g")
        only.start()
        only.wait_until_up()
        measure(only)
