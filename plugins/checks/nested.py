"""Measures an annotated field against the nested type, on generated orders.

After plugins/verify: JDK21=$(.ci/jdk21) python3 -B plugins/checks/nested.py HOST
"""

import json
import random
import statistics
import sys
import time
from typing import Any

import elastic_checks
import nodes

ORDERS = 100_000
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
    "two common words": (RED, LARGE),
    "the same, as bare words": ((RED[0], "colour3"), (LARGE[0], "size2")),
    "a rare and a common word": (SKU, LARGE),
    "a word and a range": (RED, MANY),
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


def measure(node: nodes.Node) -> None:
    bodies = batches()
    for kind in MAPPINGS:
        index(node, f"warm-{kind}", kind, bodies[:15])
    for kind in MAPPINGS:
        seconds = index(node, kind, kind, bodies)
        shard = node.ok("GET", f"/{kind}/_segments")["indices"][kind]["shards"]["0"][0]
        [segment] = shard["segments"].values()
        print(f"{kind}: {seconds:.1f} s, {segment['size_in_bytes'] / 1e6:.1f} MB,"
              f" {segment['num_docs']} Lucene documents")
    for question, conditions in QUESTIONS.items():
        times: dict[str, list[float]] = {kind: [] for kind in MAPPINGS}
        counts = set()
        for _ in range(4 * RUNS):  # All but the last quarter warm up.
            for kind in MAPPINGS:
                began = time.perf_counter()
                answer = node.ok("POST", f"/{kind}/_search", request(kind, conditions))
                times[kind].append(1000 * (time.perf_counter() - began))
                counts.add(answer["hits"]["total"]["value"])
        [count] = counts
        medians = [f"{kind} {statistics.median(times[kind][-RUNS:]):.1f} ms" for kind in times]
        print(f"{question}, {count} orders:", ", ".join(medians))


if __name__ == "__main__":
    with nodes.Workspace() as workspace:
        only = nodes.ElasticNode(workspace, nodes.DISTRIBUTIONS[sys.argv[1]], jvm="-Xms1g -Xmx1g")
        only.start()
        only.wait_until_up()
        measure(only)
