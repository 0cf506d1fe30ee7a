"""Our format beside what else wants an index's codecs or engine; its files and its heap."""

import itertools
import re
import zipfile
from pathlib import Path
from typing import Any

import elastic_checks
import nodes

FIELDS = {"body": {"type": "annotated"}, "order": {"type": "annotated", "json": True}}
OURS = {"annotative.postings": True, "compound_format": False}
COUNT = 600
QUERY = elastic_checks.gcl("body", "<c> NEXT ship")["query"]


def fill(node: nodes.Node, index: str, vectors: bool = False) -> None:
    """Writes two segments and merges them. Every third document has a hit of QUERY."""
    lines: list[Any] = []
    for n in range(COUNT):
        text = ("red sea " if n % 3 else "red ship ") + "old ship " * 20
        body = {"text": text, "spans": [{"feature": "<c>", "start": 0, "end": 3}]}
        order = {"items": [{"n": n + i, "colour": "red"} for i in range(8)]}
        document = {"body": body, "order": order} | ({"at": [n, 1]} if vectors else {})
        lines += [{"index": {"_id": str(n)}}, document]
    elastic_checks.bulk(node, index, lines[:COUNT])
    elastic_checks.bulk(node, index, lines[COUNT:])
    for action in ("_forcemerge?max_num_segments=1", "_refresh", "_flush"):
        node.ok("POST", f"/{index}/{action}")


def check_count(node: nodes.Node, index: str) -> None:
    assert node.ok("POST", f"/{index}/_count", {"query": QUERY})["count"] == COUNT // 3


def elastic(node: nodes.Node) -> None:
    elastic_checks.create(node, "mapped", FIELDS, OURS)
    fill(node, "mapped")
    check_mapped(node, "mapped")
    check_breaker(node, "mapped")


def check_mapped(node: nodes.Node, index: str) -> None:
    [about] = node.ok("GET", "/_nodes/_local/process")["nodes"].values()
    maps = Path(f"/proc/{about['process']['id']}/maps")
    if maps.exists():  # Only Linux tells.
        uuid = node.ok("GET", f"/{index}/_settings")[index]["settings"]["index"]["uuid"]
        mapped = set(re.findall(rf"/{re.escape(uuid)}/.*\.(an\w)$", maps.read_text(), re.MULTILINE))
        assert mapped >= {"anl", "anc"}, mapped
        nodes.passed("the lists and the columns are mapped")


def check_breaker(node: nodes.Node, index: str) -> None:
    def breaker() -> tuple[int, int]:
        [stats] = node.ok("GET", "/_nodes/_local/stats/breaker")["nodes"].values()
        own = stats["breakers"]["annotative"]
        return own["estimated_size_in_bytes"], own["tripped"]

    widths = itertools.count(3)  # The host would answer a repeated query from its own caches.

    def search_under(limit: str) -> tuple[int, int]:
        settings = {"breaker.annotative.limit": limit, "breaker.annotative.overhead": 1}
        node.ok("PUT", "/_cluster/settings", {"persistent": settings})
        for width in itertools.islice(widths, 20):
            request = elastic_checks.gcl("body", f"(<c> NEXT ship NEXT old) IN #{width}")
            assert node.ok("POST", f"/{index}/_count", request)["count"] == COUNT // 3
        return breaker()

    before, trips = breaker()
    refused, more_trips = search_under("1b")
    assert refused <= before and more_trips > trips, (before, refused, trips, more_trips)
    charged, _ = search_under("40%")
    assert charged > refused, (refused, charged)
    node.ok("DELETE", f"/{index}")
    nodes.wait_for("the breaker's bytes", lambda: breaker()[0] <= refused)
    nodes.passed("the cache is charged to a breaker, and queries do without what that refuses")


def elastic_apart(_: nodes.Workspace, host: nodes.Distribution) -> None:
    with nodes.Workspace() as workspace:
        node = nodes.ElasticNode(workspace, host)
        if host.product == "opensearch":
            node.install(knn_plugin(workspace, host))
            check_knn(node)
        else:
            check_restored_engine(node)
            check_dense_vectors(node)


def knn_plugin(workspace: nodes.Workspace, host: nodes.Distribution) -> Path:
    """Returns k-NN, less its additions to Painless where the distribution has none."""
    plugin = host.fetch_zip("org.opensearch.plugin", "opensearch-knn", f"{host.version}.0")
    with zipfile.ZipFile(host.fetch()) as distribution:
        if any("/lang-painless/" in name for name in distribution.namelist()):
            return plugin
    alone = workspace.path / plugin.name
    with zipfile.ZipFile(plugin) as whole, zipfile.ZipFile(alone, "w") as copy:
        for name in whole.namelist():
            content = whole.read(name)
            if name == "plugin-descriptor.properties":
                content = re.sub(rb"(?m)^extended\.plugins=.*", b"extended.plugins=", content)
            copy.writestr(name, content)
    return alone


def check_knn(node: nodes.Node) -> None:
    """Maven's k-NN has no native libraries, so the vectors use its Lucene engine."""
    node.start()
    node.wait_until_up()
    vector = {"type": "knn_vector", "dimension": 2, "method": {"name": "hnsw", "engine": "lucene"}}
    nearest = {"knn": {"at": {"vector": [100, 1], "k": 2, "filter": QUERY}}}
    for index, more in (
        ("vectors", {}),
        ("copied", {"replication.type": "SEGMENT", "codec": "best_compression"}),
    ):
        elastic_checks.create(node, index, FIELDS | {"at": vector}, OURS | {"knn": True} | more)
        fill(node, index, vectors=True)
        assert "Annotative" in elastic_checks.postings_formats(node, index)
        for actions in ([], ["_close", "_open?wait_for_active_shards=1"]):
            for action in actions:
                node.ok("POST", f"/{index}/{action}")
            check_count(node, index)
            hits = node.ok("POST", f"/{index}/_search", {"query": nearest})["hits"]["hits"]
            assert [hit["_source"]["at"][0] for hit in hits] == [99, 102], hits
    nodes.passed("our format shares an index with k-NN, and gcl filters its neighbours")


def check_restored_engine(node: nodes.ElasticNode) -> None:
    """Of the parts of X-Pack that supply an engine, Maven has only source-only snapshots."""
    node.start()
    node.wait_until_up()
    elastic_checks.create(node, "kept", FIELDS, OURS)
    fill(node, "kept")
    for name, kind, more in (("whole", "fs", {}), ("sources", "source", {"delegate_type": "fs"})):
        node.ok("PUT", f"/_snapshot/{name}", {"type": kind, "settings": {"location": name} | more})
        node.ok("PUT", f"/_snapshot/{name}/one?wait_for_completion=true", {"indices": "kept"})
        restore = {"indices": "kept", "rename_pattern": "kept", "rename_replacement": name}
        node.ok("POST", f"/_snapshot/{name}/one/_restore?wait_for_completion=true", restore)
        assert node.ok("GET", f"/{name}/_count")["count"] == COUNT
    check_count(node, "whole")
    check_mapped(node, "whole")
    nodes.passed("an index is restored from a snapshot, also under an engine of X-Pack")


def check_dense_vectors(node: nodes.Node) -> None:
    vector = {"type": "dense_vector", "dims": 2, "similarity": "l2_norm"}
    vector["index_options"] = {"type": "hnsw"}
    elastic_checks.create(node, "vectors", FIELDS | {"at": vector}, OURS)
    fill(node, "vectors", vectors=True)
    assert "Annotative" in elastic_checks.postings_formats(node, "vectors")
    nearest = {"field": "at", "query_vector": [100, 1], "k": 2, "num_candidates": COUNT}
    answer = node.ok("POST", "/vectors/_search", {"knn": nearest | {"filter": QUERY}})
    assert [hit["_id"] for hit in answer["hits"]["hits"]] == ["99", "102"], answer
    nodes.passed("our format shares an index with vectors, and gcl filters their neighbours")
