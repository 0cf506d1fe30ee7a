"""Measures an annotated field against the nested type, on generated orders. See plugins/measure."""

import itertools
import json
import random
import statistics
import time
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import elastic_checks
import nodes

ORDERS = 100_000
WARM_UPS = 150
RUNS = 60
KEYWORD = {"type": "keyword"}
ITEM = {"sku": KEYWORD, "colour": KEYWORD, "size": KEYWORD, "n": {"type": "integer"}}
MAPPINGS = {
    "nested": {"properties": {"items": {"type": "nested", "properties": ITEM}}},
    "annotated": {"type": "annotated", "json": True},
}
# Each condition as the nested field and the annotated one take it.
RED = ({"term": {"order.items.colour": "colour3"}}, ":items:[]:colour: = colour3")
LARGE = ({"term": {"order.items.size": "size2"}}, ":items:[]:size: = size2")
SKU = ({"term": {"order.items.sku": "sku77"}}, ":items:[]:sku: = sku77")
MANY = ({"range": {"order.items.n": {"gte": 90}}}, ":items:[]:n: >= 90")
QUESTIONS = {
    "Two common words, each as `PATH = word`": (RED, LARGE),
    "The same orders, by the bare words": ((RED[0], "colour3"), (LARGE[0], "size2")),
    "A rare and a common word": (SKU, LARGE),
    "A word and a range": (RED, MANY),
}


def batches() -> list[bytes]:
    dice = random.Random(1)

    def order() -> str:
        items = [{"sku": f"sku{dice.randrange(2000)}", "colour": f"colour{dice.randrange(12)}",
                  "size": f"size{dice.randrange(5)}", "n": dice.randrange(100)}
                 for _ in range(dice.randint(1, 9))]
        return '{"index":{}}\n' + json.dumps({"order": {"items": items}}) + "\n"

    return ["".join(order() for _ in range(2000)).encode() for _ in range(ORDERS // 2000)]


def index(node: nodes.Node, name: str, kind: str, bodies: list[bytes]) -> float:
    settings = {"annotative.postings": kind == "annotated", "queries.cache.enabled": False,
                "requests.cache.enable": False, "refresh_interval": -1}
    elastic_checks.create(node, name, {"order": MAPPINGS[kind]}, settings)
    began = time.perf_counter()
    for body in bodies:
        path = f"/{name}/_bulk?filter_path=errors"
        assert not node.ok("POST", path, body, "application/x-ndjson")["errors"]
    for step in ("_refresh", "_forcemerge?max_num_segments=1", "_refresh", "_flush"):
        node.ok("POST", f"/{name}/{step}")
    return time.perf_counter() - began


def request(kind: str, conditions: Any) -> dict[str, Any]:
    if kind == "nested":
        both = {"bool": {"filter": [condition[0] for condition in conditions]}}
        query = {"nested": {"path": "order.items", "score_mode": "none", "query": both}}
    else:
        text = " CONTAINING ".join([":items:[]:", *(condition[1] for condition in conditions)])
        query = {"gcl": {"field": "order", "query": text}}
    return {"query": query, "size": 0, "track_total_hits": True}


def row(title: str, cells: Iterable[str]) -> None:
    print("|", " | ".join([title, *cells]), "|")


def measure_indexing(node: nodes.Node) -> None:
    bodies = batches()
    for kind in MAPPINGS:
        index(node, f"warm-{kind}", kind, bodies[:15])
    row("Indexing and merging", [f"{index(node, kind, kind, bodies):.1f} s" for kind in MAPPINGS])
    segments = []
    for kind in MAPPINGS:
        shard = node.ok("GET", f"/{kind}/_segments")["indices"][kind]["shards"]["0"][0]
        [segment] = shard["segments"].values()
        segments.append(segment)
    row("Size, with `_source`", (f"{each['size_in_bytes'] / 1e6:.1f} MB" for each in segments))
    row("Lucene documents", (f"{each['num_docs']:,}" for each in segments))


def measure_queries(node: nodes.Node) -> None:
    """Every round asks every question of both fields, so that all are equally warm."""
    times: dict[tuple[str, str], list[float]] = defaultdict(list)
    counts: dict[str, set[int]] = defaultdict(set)
    for _, question, kind in itertools.product(range(WARM_UPS + RUNS), QUESTIONS, MAPPINGS):
        body = json.dumps(request(kind, QUESTIONS[question])).encode()
        began = time.perf_counter()
        answer = node.ok("POST", f"/{kind}/_search", body)
        times[question, kind].append(1000 * (time.perf_counter() - began))
        counts[question].add(answer["hits"]["total"]["value"])
    for question in QUESTIONS:
        [count] = counts[question]
        row(f"{question} ({count:,} orders)",
            (f"{statistics.median(times[question, kind][-RUNS:]):.1f} ms" for kind in MAPPINGS))


if __name__ == "__main__":
    with nodes.Workspace() as workspace:
        only = nodes.ElasticNode(workspace, nodes.DISTRIBUTIONS["opensearch3"], jvm="-Xms1g -Xmx1g")
        only.start()
        only.wait_until_up()
        print("| | `nested` | `annotated` |\n|---|---|---|")
        measure_indexing(only)
        measure_queries(only)
