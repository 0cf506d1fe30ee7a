"""The checks for OpenSearch and Elasticsearch."""

import json
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

import corpus
import nodes
import pages
import topics

FIELDS = {
    "id": {"type": "keyword"},
    "body": {"type": "annotated"},
    "order": {"type": "annotated", "json": True},
    "plain": {"type": "text"},
}


def run(workspace: nodes.Workspace, host: nodes.Distribution, expected: corpus.Expected) -> None:
    first = nodes.ElasticNode(workspace, host)
    first.start()
    second = nodes.ElasticNode(workspace, host, master=first)
    first.wait_until_up()
    nodes.passed(f"installed into {host.product} {host.version}")
    pages.run("opensearch-elasticsearch", first)
    check_refusals(first)
    check_mappings(first)
    check_highlights(first)
    check_stopping(first)
    topics.run("elastic", first)

    for index, postings in (("ours", True), ("stock", False)):
        load(first, index, expected, {"annotative.postings": postings})
        expected.compare(f"on the format '{index}'", partial(search, first, index))
        first.ok("POST", f"/{index}/_forcemerge?max_num_segments=1")
        first.ok("POST", f"/{index}/_refresh")
        first.ok("POST", f"/{index}/_flush")
        formats = postings_formats(first, index)
        assert ("Annotative" in formats) == postings and formats - {"Annotative"}, formats
        assert first.ok("GET", f"/{index}/_mapping")[index]["mappings"]["properties"] == FIELDS
        count = first.ok("GET", f"/{index}/_stats/docs")["_all"]["primaries"]["docs"]["count"]
        assert count == len(expected.documents) - len(expected.deleted), count
        nodes.passed(f"one Lucene document each, no new mappings, files of {sorted(formats)}")

    first.stop()
    first.start()
    second.start()
    first.wait_until_up()
    second.wait_until_up()
    wait_for_health(first, "ours", "wait_for_status=green&wait_for_nodes=2")
    expected.compare("after a merge and a restart", partial(search, first, "ours"))

    load(first, "spread", expected,
         {"annotative.postings": True, "number_of_shards": 4, "number_of_replicas": 1})
    for node in (first, second):
        expected.compare(f"on 4 shards, through the {node.home.name} node",
                         partial(search, node, "spread"))
    first.ok("POST", "/spread/_flush")
    assert "Annotative" in postings_formats(second, "spread")
    topics.run("elastic_cluster", first, second)
    second.stop(signal.SIGKILL)
    wait_for_health(first, "spread", "wait_for_status=yellow&wait_for_nodes=1")
    expected.compare("after one node was killed", partial(search, first, "spread"))
    topics.run("elastic_survivor", first)


def wait_for_health(node: nodes.Node, index: str, condition: str) -> None:
    node.ok("GET", f"/_cluster/health/{index}?{condition}&timeout=150s")


def postings_formats(node: nodes.Node, index: str) -> set[str]:
    uuid = node.ok("GET", f"/{index}/_settings")[index]["settings"]["index"]["uuid"]
    [folder] = node.home.glob(f"data/**/indices/{uuid}")
    return nodes.postings_formats(folder)


def bulk(node: nodes.Node, index: str, lines: list[Any]) -> None:
    body = "".join(json.dumps(line) + "\n" for line in lines).encode()
    answer = node.ok("POST", f"/{index}/_bulk?refresh", body, "application/x-ndjson")
    assert not answer["errors"], str(answer)[:2000]


def create(node: nodes.Node, index: str, fields: Any, settings: dict[str, Any]) -> None:
    node.ok("PUT", f"/{index}", {"settings": {"number_of_replicas": 0} | settings,
                                 "mappings": {"properties": fields}})
    wait_for_health(node, index, "wait_for_status=green")


def load(node: nodes.Node, index: str, expected: corpus.Expected, settings: dict[str, Any]) -> None:
    create(node, index, FIELDS, settings)
    for batch in expected.batches:
        bulk(node, index, [line for each in batch for line in ({"index": {"_id": each["id"]}}, each)])
    bulk(node, index, [{"delete": {"_id": key}} for key in expected.deleted])


def gcl(field: str, query: str, **more: Any) -> dict[str, Any]:
    return {"query": {"gcl": {"field": field, "query": query, **more}}}


def search(node: nodes.Node, index: str, field: str, query: str) -> corpus.Hits:
    request = gcl(field, query, max_hits=10_000) | {"size": 1000, "_source": False}
    answer = node.ok("POST", f"/{index}/_search", request)
    assert answer["_shards"]["successful"] == answer["_shards"]["total"], answer["_shards"]
    return {hit["_id"]: hit["fields"]["gcl_hits"] for hit in answer["hits"]["hits"]}


def check_refusals(node: nodes.Node) -> None:
    create(node, "bad", FIELDS, {"annotative.postings": True})
    node.ok("PUT", "/bad/_doc/1", {"body": corpus.MANY_WORDS})
    for value, cause in corpus.BAD_VALUES:
        node.refuses(cause, "PUT", "/bad/_doc/2", {"body": value})
    node.ok("POST", "/bad/_refresh")
    requests = [(gcl("body", query), cause) for query, cause in corpus.BAD_QUERIES]
    for request, cause in requests + [
        (gcl("id", "red"), "not text indexed with positions"),
        (gcl("body", "red", score_mode="best"), "[score_mode] is one of"),
        (gcl("body", "red", max_hits=-1), "[max_hits] is a whole number from 0"),
        (gcl("body", "red", feild="x"), "unknown parameter [feild]"),
        ({"query": {"gcl": {"query": "red"}}}, "the field is missing"),
    ]:
        node.refuses(cause, "POST", "/bad/_search", request)
    for field, cause in (({"sentences": True}, "cannot go with"), ({"search_analyzer": "simple"}, "one analyzer")):
        mapping = {"properties": {"other": {"type": "annotated", "json": True} | field}}
        node.refuses(cause, "PUT", "/bad/_mapping", mapping)
    assert node.ok("POST", "/bad/_count", gcl("body", "w0* OR red"))["count"] == 1
    nodes.passed("bad spans, queries and mappings get a 400 with the cause")


def check_mappings(node: nodes.Node) -> None:
    """Arrays, inner objects, aliases, analyzers and the host's own queries."""
    body = {"type": "annotated", "analyzer": "stop", "sentences": True}
    create(node, "shapes", {
        "a": {"properties": {"body": body}},
        "alias": {"type": "alias", "path": "a.body"},
        "order": FIELDS["order"],
    }, {"annotative.postings": True, "codec": "best_compression"})
    tagged = {"text": "The red ship.", "spans": [{"feature": "<c>", "start": 4, "end": 7, "value": 3}]}
    node.ok("PUT", "/shapes/_doc/1?refresh", {
        "a": [{"body": ["Blue sea of the", None]}, {"body": tagged}],
        "order": [{"z": 1, "a": "x"}, {"z": 2.50, "a": "Café"}], "added": "maps a new field"})
    for field, query, wanted in (
        ("alias", "<c> IN <s>", {"array_index": 1, "start": 4, "end": 7, "text": "red", "value": 3}),
        ("order", ":z: IN (: CONTAINING café)", {"array_index": 1, "text": "2.5", "value": 2.5}),
    ):
        request = gcl(field, query, max_hits=5, score_mode="value_max") | {"_source": ["added"]}
        [found] = node.ok("POST", "/shapes/_search", request)["hits"]["hits"]
        assert pages.shows({"_score": wanted["value"], "fields": {"gcl_hits": [wanted]}}, found), found
    for query, count in (
        ({"match_phrase": {"a.body": "red ship"}}, 1),
        ({"match": {"order": "CAFÉ"}}, 1),
        ({"exists": {"field": "order"}}, 1),
        (gcl("a.body", ": CONTAINING (sea AND red)")["query"], 0),
        (gcl("unmapped", "red")["query"], 0),
    ):
        assert node.ok("POST", "/shapes/_count", {"query": query})["count"] == count, query
    [named] = node.ok("POST", "/shapes/_search", gcl("alias", "red", boost=2, _name="n"))["hits"]["hits"]
    assert pages.shows({"_score": 2, "matched_queries": ["n"]}, named), named
    nodes.passed("arrays, inner objects, aliases, analyzers and the host's own queries")


def check_highlights(node: nodes.Node) -> None:
    """Each query's words also stand outside its hits, where they must not be marked."""
    create(node, "marks", FIELDS, {"annotative.postings": True})
    person = {"feature": "<PER>", "start": 7, "end": 15}
    node.ok("PUT", "/marks/_doc/0", {"body": "red ship", "plain": "no ship"})
    node.ok("PUT", "/marks/_doc/1?refresh", {
        "body": ["ship, red", {"text": "A ship old Ahab red ship", "spans": [person]}],
        "plain": "ship red sea red ship"})
    after_person = gcl("body", "<PER> THEN shi*")["query"]
    phrase = {"match_phrase": {"body": "ship old"}}
    for field, query, wanted in (
        ("body", after_person, ["A ship old Ahab red [ship]"]),
        ("body", gcl("body", "<PER>")["query"], ["A ship [old Ahab] red ship"]),
        ("body", {"bool": {"must": [after_person, {"term": {"body": "a"}}], "filter": phrase}},
         ["[A] [ship old] Ahab red [ship]"]),
        ("plain", gcl("plain", "red NEXT ship")["query"], ["ship red sea [red ship]"]),
        ("plain", gcl("plain", "red NEXT shi*")["query"], ["ship red sea [red ship]"]),
    ):
        options = {"number_of_fragments": 0, "pre_tags": ["["], "post_tags": ["]"]}
        answer = node.ok("POST", "/marks/_search",
                         {"query": query, "highlight": {"fields": {field: options}}})
        [found] = answer["hits"]["hits"]
        assert "highlight" in found, query
        # The hosts differ in whether neighbours share a pair of tags.
        marked = [text.replace("] [", " ") for text in found["highlight"][field]]
        assert marked == [text.replace("] [", " ") for text in wanted], (query, found["highlight"])
    nodes.passed("the highlighter marks the hits and nothing else")


def check_stopping(node: nodes.Node) -> None:
    create(node, "slow", FIELDS | {"absent": {"type": "long"}},
           {"annotative.postings": True, "refresh_interval": -1})
    bulk(node, "slow", [line for text in corpus.LONG_TEXTS
                        for line in ({"index": {}}, {"body": text, "plain": text})])
    for field in ("body", "plain"):
        assert node.ok("POST", "/slow/_count", gcl(field, "end"))["count"] == 1
        alone = gcl(field, corpus.SLOW + " OR end")["query"]
        for query in (alone, {"bool": {"must": alone, "filter": {"match": {field: "a end"}}}}):
            answer = node.ok("POST", "/slow/_search", {"query": query, "timeout": "500ms"})
            assert answer["timed_out"] and not answer["hits"]["hits"], str(answer)[:500]
        assert "Missing value" in search_to_first_hit(node, gcl(field, "end")["query"], cancel=False)
        answer = search_to_first_hit(node, alone, cancel=True)
        assert "task_cancelled_exception" in answer and "Missing value" not in answer, answer[:500]
    node.ok("DELETE", "/slow")
    nodes.passed("a time-out and a cancellation stop a search inside a segment")


def search_to_first_hit(node: nodes.Node, query: Any, cancel: bool) -> str:
    """Returns the answer to a search that fails with "Missing value" if it comes to a hit."""
    scored = {"function_score": {"query": query, "field_value_factor": {"field": "absent"}}}
    with ThreadPoolExecutor() as threads:
        search = threads.submit(node.send, "POST", "/slow/_search", {"query": scored})
        while cancel and not search.done():
            time.sleep(0.5)
            node.ok("POST", "/_tasks/_cancel?actions=*phase/query*")
    return json.dumps(search.result())
