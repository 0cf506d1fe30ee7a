"""The checks for Solr, alone and as a cloud of two nodes."""

import io
import json
import signal
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

import corpus
import nodes
import pages
import topics

UPDATE = "/solr/docs/update?commit=true"
SELECT = "/solr/docs/select"


def run(workspace: nodes.Workspace, expected: corpus.Expected) -> None:
    run_alone(workspace, expected)
    run_cloud(workspace, expected)


def run_alone(workspace: nodes.Workspace, expected: corpus.Expected) -> None:
    node = nodes.SolrNode(workspace, "alone", *nodes.free_ports(1))
    node.start()
    node.wait_until_up()
    node.ok("GET", "/solr/admin/cores?action=CREATE&name=docs&configSet=minimal")
    pages.run("solr", node)
    check_refusals(node)
    check_atomic_updates(node)
    check_highlights(node)
    topics.run("solr", node)
    load(node, expected)
    expected.compare("on one core", partial(search, node))
    node.ok("POST", UPDATE, {"optimize": {"maxSegments": 1}})
    formats = nodes.postings_formats(node.home / "docs")
    assert formats == {"Annotative", "Lucene912"}, formats
    nodes.passed(f"files of {sorted(formats)}")
    node.stop()
    node.start()
    node.wait_until_up()
    nodes.wait_for("the core", lambda: node.send("GET", SELECT + "?q=id:0")[0] == 200)
    expected.compare("after a merge and a restart", partial(search, node))
    node.stop()


def run_cloud(workspace: nodes.Workspace, expected: corpus.Expected) -> None:
    first_port, second_port, keeper_port = nodes.free_ports(3)
    keeper = f"-DzkHost=127.0.0.1:{keeper_port}"
    first = nodes.SolrNode(workspace, "first", first_port, keeper)
    second = nodes.SolrNode(workspace, "second", second_port, keeper)
    nodes.ZooKeeper(workspace, keeper_port).start()
    for node in (first, second):
        node.start()
        node.wait_until_up()
    config = io.BytesIO()
    with zipfile.ZipFile(config, "w") as archive:
        for file in (first.home / "configsets/minimal/conf").iterdir():
            archive.write(file, file.name)
    first.ok("POST", "/solr/admin/configs?action=UPLOAD&name=minimal", config.getvalue(),
             "application/octet-stream")
    first.ok("GET", "/solr/admin/collections?action=CREATE&name=docs&numShards=2"
                    "&replicationFactor=2&collection.configName=minimal&waitForFinalState=true")
    pages.run("solr", first)
    check_stopping(first)
    load(first, expected)
    for node in (first, second):
        expected.compare(f"on 2 shards, through the {node.home.name} node", partial(search, node))
        assert "Annotative" in nodes.postings_formats(node.home)
    topics.run("solr_cloud", first, second)
    second.stop(signal.SIGKILL)
    expected.compare("after one node was killed", partial(search, first))
    topics.run("solr_survivor", first)


def load(node: nodes.Node, expected: corpus.Expected) -> None:
    node.ok("POST", UPDATE, {"delete": {"query": "*:*"}})
    for batch in expected.batches:
        node.ok("POST", UPDATE, [
            each | {"body": json.dumps(each["body"]), "order": json.dumps(each["order"])}
            for each in batch])
    node.ok("POST", UPDATE, {"delete": expected.deleted})


def gcl(field: str, query: str, more: str = "") -> dict[str, Any]:
    return {"query": f"{{!gcl f={field} {more}}}{query}", "limit": 1000,
            "fields": "id,hits:[gcl limit=10000]"}


def search(node: nodes.Node, field: str, query: str) -> corpus.Hits:
    answer = node.ok("POST", SELECT, gcl(field, query))
    return {document["id"]: document["hits"] for document in answer["response"]["docs"]}


def check_refusals(node: nodes.Node) -> None:
    node.ok("POST", UPDATE, [{"id": "many", "body": json.dumps({"text": corpus.MANY_WORDS})}])
    for value, cause in corpus.BAD_VALUES:
        node.refuses(cause, "POST", UPDATE, [{"id": "bad", "body": json.dumps(value)}])
    node.refuses("not a JSON object", "POST", UPDATE, [{"id": "bad", "order": '{"a": '}])
    requests = [(gcl("body", query), cause) for query, cause in corpus.BAD_QUERIES]
    for request, cause in requests + [
        (gcl("id", "red"), "not text indexed with positions"),
        (gcl("absent", "red"), "undefined field"),
        (gcl("body", "red", "score=best"), "[score] is one of"),
    ]:
        node.refuses(cause, "POST", SELECT, request)
    assert search(node, "body", "w0x0").keys() == {"many"}
    nodes.passed("bad spans and queries get a 400 with the cause")


def check_atomic_updates(node: nodes.Node) -> None:
    """An update must keep a document's spans, or else be refused."""
    node.ok("POST", "/solr/docs/schema", {
        "add-field": [{"name": "kept", "type": "spans"},
                      {"name": "kept_source", "type": "string", "indexed": False}],
        "add-copy-field": {"source": "kept_source", "dest": "kept"}})
    value = json.dumps({"text": "red", "spans": [{"feature": "<c>", "start": 0, "end": 3}]})
    node.ok("POST", UPDATE, [{"id": "direct", "body": value},
                             {"id": "copied", "kept_source": value, "order": '{"n": 1}'}])
    node.refuses("not a JSON object", "POST", UPDATE, [{"id": "direct", "shelf": {"set": "a"}}])
    node.ok("POST", UPDATE, [{"id": "copied", "shelf": {"set": "a"}}])
    assert search(node, "body", "<c>").keys() == {"direct"}
    assert search(node, "kept", "<c>").keys() == search(node, "order", ":n: = 1").keys() == {"copied"}
    nodes.passed("atomic updates lose no spans")


def check_highlights(node: nodes.Node) -> None:
    """Each query's words also stand outside its hits, where they must not be marked."""
    person = {"feature": "<PER>", "start": 7, "end": 15}
    node.ok("POST", UPDATE, [{
        "id": "marks", "plain": "ship red sea red ship",
        "body": json.dumps({"text": "A ship old Ahab red ship", "spans": [person]})}])
    for field, query, wanted in (
        ("body", "<PER> THEN shi*", "A ship old Ahab red <em>ship</em>"),
        ("plain", "sea THEN ship", "ship red <em>sea</em> red <em>ship</em>"),
    ):
        answer = node.ok("POST", f"{SELECT}?hl=true&hl.fl={field}", gcl(field, query))
        assert answer["highlighting"]["marks"] == {field: [wanted]}, answer["highlighting"]
    nodes.passed("the highlighter marks the hits and nothing else")


def check_stopping(node: nodes.Node) -> None:
    """Solr cancels tasks only in a cloud. The prefix of their ids puts the texts in one shard."""
    node.ok("POST", UPDATE, [{"id": f"slow!{i}", "body": json.dumps({"text": text}), "plain": text}
                             for i, text in enumerate(corpus.LONG_TEXTS)])
    for field in ("body", "plain"):
        assert search(node, field, "end").keys() == {f"slow!{len(corpus.LONG_TEXTS) - 1}"}
        slow = gcl(field, corpus.SLOW + " OR end")["query"]
        for request in ({"query": slow}, {"query": "*:*", "filter": slow}):
            answer = node.ok("POST", SELECT + "?timeAllowed=1000", request)
            assert answer["responseHeader"].get("partialResults"), str(answer)[:500]
            assert not answer["response"]["docs"], str(answer)[:500]
        # Solr itself would notice the cancellation at a match, and this query has none.
        with ThreadPoolExecutor() as threads:
            running = threads.submit(node.ok, "POST", f"{SELECT}?canCancel=true&queryUUID={field}",
                                     {"query": gcl(field, corpus.SLOW)["query"]})
            while not running.done():
                time.sleep(0.3)
                node.ok("GET", f"/solr/docs/tasks/cancel?queryUUID={field}")
        assert running.result()["responseHeader"].get("partialResults"), str(running.result())[:500]
    nodes.passed("a time-out and a cancellation stop a search inside a segment")
