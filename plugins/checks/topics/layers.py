"""Layers: one tagger's spans on documents that are indexed already."""

import hashlib
import json
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import nodes
import pages
from layer_clients import Elastic, Solr, fails, ok

TEXT = "Ahab hunts the \U00020bb7 whale."
AHAB = {"feature": "<PER>", "start": 0, "end": 4}
WHALE = {"feature": "<FISH>", "start": 18, "end": 23, "value": 0.5}
HUNTS = {"feature": "<V>", "start": 5, "end": 10}
NER = {"spans": [AHAB]}
MANY = [f"m{number}" for number in range(80)]
Host = Elastic | Solr


def elastic(node: nodes.Node) -> None:
    pages.run("plugin-layers", node)
    Elastic(node, "papers").remove()
    client = Elastic(node, "layers").create({"number_of_shards": 2})
    check_everywhere(client)
    check_source_is_kept(node)
    check_partial_sources(node)
    check_index_features(node)
    check_copies(client)
    client.remove()


def elastic_cluster(first: nodes.Node, second: nodes.Node) -> None:
    """The primaries are on the node that will be killed."""
    place = "index.routing.allocation.require._name"
    client = Elastic(first, "layers").create({"number_of_shards": 2, place: "second"})
    first.ok("PUT", "/layers/_settings", {place: None, "number_of_replicas": 1})
    first.ok("GET", "/_cluster/health/layers?wait_for_status=green&timeout=150s")
    shards = first.ok("GET", "/_cat/shards/layers?format=json")
    assert {each["node"] for each in shards if each["prirep"] == "p"} == {"second"}, shards
    check_rivals(client, Elastic(second, "layers"))


def elastic_survivor(first: nodes.Node) -> None:
    first.ok("GET", "/_cluster/health/layers?wait_for_status=yellow&timeout=150s")
    check_survivor(Elastic(first, "layers"))
    Elastic(first, "layers").remove()


def solr(node: nodes.Node) -> None:
    client = Solr(node, "papers").create()
    ok(client.send("POST", "/solr/papers/update", {"delete": "1"}))
    check_everywhere(client)
    check_solr_backup(client)
    check_solr_fields(client)
    client.remove()


def check_everywhere(client: Host) -> None:
    check_values(client)
    check_changed_text(client)
    check_bad_requests(client)
    check_bulk(client)
    check_rivals(client, client)


def check_values(client: Host) -> None:
    own = {"text": TEXT, "spans": [HUNTS]}
    client.index({"string": TEXT, "object": own, "a/b c": ["Ahab", None, own]})
    client.commit()
    for key, place in (("string", {}), ("object", {}), ("a/b c", {"array_index": 1})):
        assert ok(client.put("ner.v2", key, {"spans": [HUNTS | place]}))["result"] == "created"
        assert ok(client.put("fish", key, {"spans": [WHALE | place]}))["result"] == "created"
        for result in ("updated", "noop"):
            assert ok(client.put("ner.v2", key, {"spans": [AHAB | place]}))["result"] == result
        assert ok(client.get("ner.v2", key))["spans"] == [AHAB | place]
    client.commit()
    keys = ("string", "object", "a/b c")
    assert client.hits("<PER> OR <FISH>") == {key: ["Ahab", "whale"] for key in keys}
    assert client.hits("<V>") == {key: ["hunts"] for key in keys[1:]}
    for key in keys:
        assert ok(client.drop("fish", key))["result"] == "deleted"
        fails(404, "its layers are [ner.v2]", client.get("fish", key))
        fails(404, "no layer [fish]", client.drop("fish", key))
    ok(client.drop("ner.v2", "object"))
    assert client.values(["object"]) == {"object": own}
    client.commit()
    visible = {"refresh" if isinstance(client, Elastic) else "commit": "true"}
    ok(client.put("ner.v2", "a/b c", {"spans": []}, **visible))
    assert ok(client.get("ner.v2", "a/b c"))["spans"] == []
    assert client.hits("<PER> OR <FISH>") == {"string": ["Ahab"]}
    nodes.passed("layers on a string, an object and an array")


def check_changed_text(client: Host) -> None:
    client.index({"c": TEXT})
    before = client.condition(ok(client.put("ner", "c", NER)))
    digest = {"text_sha256": hashlib.sha256(TEXT.encode()).hexdigest()}
    assert pages.shows(digest, ok(client.get("ner", "c")))
    quoted = {"spans": [WHALE | {"text": "whale"}]}
    ok(client.put("fish", "c", quoted | digest, **before))
    fails(409, "version conflict", client.drop("fish", "c", **before))
    stale = client.values(["c"])["c"] | {"text": TEXT.replace("Ahab", "Pipp")}
    if isinstance(client, Elastic):
        update = f"/{client.name}/_update/c"
        change = {"text": stale["text"]}
        fails(400, "made for another text", client.send("POST", update, {"doc": {"body": change}}))
        ok(client.send("POST", update, {"doc": {"body": change | {"layers": None}}}))
        fails(404, "no layer", client.get("ner", "c"))
    else:
        change = [{"id": "c", "body_source": {"set": json.dumps(stale)}}]
        fails(400, "made for another text", client.send("POST", "/solr/papers/update", change))
    client.index({"c": "Pip sleeps."})
    fails(409, "spans[0]: its [text] is not", client.put("fish", "c", quoted))
    fails(409, "[text_sha256] is not", client.put("ner", "c", NER | digest))
    assert client.values(["c"]) == {"c": "Pip sleeps."}
    nodes.passed("spans for a text that has changed are refused, and so is a text under old layers")


def check_bad_requests(client: Host) -> None:
    client.index({"b": TEXT, "two": ["a", "b"]})
    for body, cause in (
        ({}, "needs an array [spans]"),
        ({"spans": [AHAB | {"end": 99}]}, "spans[0]: [end] is 99"),
        ({"spans": [AHAB | {"feature": "PER"}]}, "name it <PER>"),
        ({"spans": [AHAB | {"array_index": 1}]}, "must be under 1"),
        ({"spans": [AHAB] * 1100}, "nest more than"),
        (NER | {"span": 1}, "unknown key [span]"),
        (NER | {"layer": "other"}, "differ in [layer]"),
        (NER | {"text_sha256": "abc"}, "64 hexadecimal digits"),
        (NER | {"field": None}, "[field] is missing"),
        (NER | {"field": "absent"}, "[absent] is not"),
    ):
        fails(400, cause, client.put("ner", "b", body))
    fails(400, "[array_index]", client.put("ner", "two", {"spans": [AHAB | {"end": 1}]}))
    fails(400, "name is a letter or digit", client.put("a b", "b", NER))
    fails(400, "at most 100", client.put("ner", "b", NER, retry_on_conflict=101))
    fails(400, "to 10000 items", client.bulk([{}] * 10_001))
    for answer in (
        client.put("ner", "nil", NER),
        client.get("ner", "nil"),
        client.drop("x", "nil"),
    ):
        fails(404, "no document [nil]", answer)
    assert client.values(["b"]) == {"b": TEXT}
    nodes.passed("bad requests for layers get a 400 or a 404 with the cause")


def check_bulk(client: Host) -> None:
    client.index({"x": TEXT, "y": TEXT})
    x, y = {client.key: "x"}, {client.key: "y"}
    items: list[tuple[Any, int]] = [
        (x | NER, 200),
        ({client.key: "nil"} | NER, 404),
        (x | {"layer": "fish", "spans": [WHALE]}, 200),
        (y | {"spans": [AHAB | {"text": "Pipp"}]}, 409),
        (7, 400),
        ({client.key: "i" * 600} | NER, 400 if isinstance(client, Elastic) else 404),
        (NER, 400),
        (y | {"spans": [AHAB] * 1100}, 400),
        (x | {"delete": True}, 200),
        (y | NER, 200),
    ]
    answer = ok(client.bulk([item for item, _ in items], layer="ner"))
    assert answer["errors"], answer
    assert [each["status"] for each in answer["items"]] == [status for _, status in items], answer
    layers = {key: list(value["layers"]) for key, value in client.values(["x", "y"]).items()}
    assert layers == {"x": ["fish"], "y": ["ner"]}, layers
    nodes.passed("a bulk of layers keeps its order, and fails item by item")


def check_rivals(first: Host, second: Host) -> None:
    """Six taggers write to one document, and then to the same many."""
    first.index(dict.fromkeys(MANY, TEXT))

    def tag(number: int) -> None:
        client = (first, second)[number % 2]
        for turn in range(4):
            ok(client.put(f"one{number}.{turn}", "m0", NER))
        spans = [WHALE | {"feature": f"<t{number}>"}]
        answer = ok(
            client.bulk([{client.key: k, "spans": spans} for k in MANY], layer=f"t{number}")
        )
        assert not answer["errors"], answer

    with ThreadPoolExecutor(6) as threads:
        list(threads.map(tag, range(6)))
    assert len(first.values(["m0"])["m0"]["layers"]) == 6 * 5
    first.commit()
    check_tagged(second)
    nodes.passed("taggers that write at once keep each other's layers")


def check_tagged(client: Host) -> None:
    every = " AND ".join(f"<t{number}>" for number in range(6))
    assert client.hits(every) == {key: ["whale"] for key in MANY}


def check_survivor(client: Host) -> None:
    check_tagged(client)
    assert not ok(client.bulk([{client.key: key} | NER for key in MANY], layer="late"))["errors"]
    client.commit()
    assert client.hits("<PER> THEN <t5>").keys() == set(MANY)
    nodes.passed("layers outlive the node that took them, and the survivor takes more")


def check_source_is_kept(node: nodes.Node) -> None:
    fields = {
        "a": {"properties": {"b": {"type": "annotated"}}},
        "other": {"type": "alias", "path": "a.b"},
        "order": {"type": "annotated", "json": True},
    }
    client = Elastic(node, "layers-exact").create(dynamic=False, properties=fields)
    source = (
        '{ "z": 1.10, "big": 123456789012345678901234567890, /* note */ "e": 1E+400,\n'
        ' "a": [{"y.x": -0.0, "b": %s}, {"b": null}], "pi": 3.14159265358979323846264338,'
        ' "a.b": %s, "u": "\\u00e9é\\/"}'
    )
    first, second = (
        '"Ahab"',
        '{"spans":[{"feature":"<n>","start":0,"end":1,"value":1.50}],"text":"P"}',
    )
    path = "/layers-exact/_source/1"
    ok(client.send("PUT", "/layers-exact/_doc/1", (source % (first, second)).encode(), routing="r"))
    spans = [AHAB | {"array_index": 0}, AHAB | {"array_index": 1, "end": 1}]
    ok(client.put("ner", "1", {"field": "other", "spans": spans}))
    assert ok(client.get("ner", "1", field="a.b"))["spans"] == spans
    ok(client.put("ner", "1", {"field": "a.b", "delete": True}, routing="elsewhere"))
    assert client.raw("GET", path)[1].decode() == source % ('{"text":"Ahab"}', second)
    assert (
        ok(client.send("GET", "/layers-exact/_doc/1", stored_fields="_routing"))["_routing"] == "r"
    )
    fails(400, "[json] field", client.put("ner", "1", NER | {"field": "order"}))
    fails(400, "no value of its own", client.put("ner", "1", NER))
    client.remove()
    nodes.passed("the rest of the source stays byte for byte, and so does its routing")


def check_partial_sources(node: nodes.Node) -> None:
    for source in ({"enabled": False}, {"excludes": ["shelf"]}, {"includes": ["body"]}):
        client = Elastic(node, "layers-part").create(_source=source)
        client.index({"1": TEXT}, shelf="novels")
        for _ in range(2):  # From the translog, and then from the index.
            fails(400, "source", client.put("ner", "1", NER))
            fails(400, "_source", client.get("ner", "1"))
            client.commit()
        assert node.ok("GET", "/layers-part/_count?q=shelf:novels")["count"] == 1
        client.remove()
    fails(404, "no such index", client.put("ner", "1", NER))
    fails(404, "no such index", client.send("GET", "/layers-part"))
    nodes.passed("an index that keeps only part of its source is refused, and none is created")


def check_index_features(node: nodes.Node) -> None:
    """Pipelines, required routing, aliases and vectors."""
    elasticsearch = (node.home / "config/elasticsearch.yml").exists()
    vector = {"v": {"type": "dense_vector", "dims": 2}} if elasticsearch else {}
    client = Elastic(node, "layers-more")
    client.create({"number_of_shards": 3}, _routing={"required": True}, properties=vector)
    node.ok("PUT", "/layers-more/_doc/1?routing=r&refresh", {"body": TEXT, "v": [0.5, 2.0]})
    node.ok("PUT", "/layers-more/_alias/layers-alias", {"routing": "r"})
    # A pipeline that does not exist fails any write that would run it.
    node.ok("PUT", "/layers-more/_settings", {"default_pipeline": "no", "final_pipeline": "no"})
    fails(400, "pipeline", client.send("PUT", "/layers-more/_doc/2", {}, routing="r"))
    fails(400, "routing is required", client.put("ner", "1", NER))
    ok(client.put("ner", "1", NER, routing="r"))
    ok(Elastic(node, "layers-alias").put("fish", "1", {"spans": [WHALE]}, refresh="wait_for"))
    assert client.hits("<PER> OR <FISH>") == {"1": ["Ahab", "whale"]}
    assert node.ok("GET", "/layers-more/_count?q=_exists_:v")["count"] == 1
    client.remove()
    nodes.passed("layers run no pipeline, and follow routing and aliases")


def check_copies(client: Elastic) -> None:
    node, copy = client.node, Elastic(client.node, "layers-copy")
    node.ok("PUT", "/_snapshot/layers", {"type": "fs", "settings": {"location": "layers"}})
    node.ok("PUT", "/_snapshot/layers/1?wait_for_completion=true", {"indices": "layers"})
    rename = {"rename_pattern": ".+", "rename_replacement": copy.name}
    node.ok("POST", "/_snapshot/layers/1/_restore?wait_for_completion=true", rename)
    node.ok("DELETE", "/_snapshot/layers")
    check_tagged(copy)
    copy.remove()
    copy.create()
    if "reindex" in str(node.ok("GET", "/_nodes/plugins?filter_path=nodes.*.modules.name")):
        node.ok("POST", "/_reindex", {"source": {"index": "layers"}, "dest": {"index": copy.name}})
    else:
        copy.index(client.values(MANY))
    copy.commit()
    check_tagged(copy)
    ok(copy.drop("t0", "m1"))
    copy.remove()
    nodes.passed("layers come through a snapshot and a reindex")


def check_solr_backup(client: Solr) -> None:
    def command(name: str) -> str:
        return str(ok(client.send("GET", "/solr/papers/replication", command=name, name="one")))

    command("backup")
    nodes.wait_for("the backup", lambda: "snapshotCompletedAt" in command("details"))
    values = client.values(MANY)
    for how in ("reindex", "restore"):
        client.node.ok("POST", "/solr/papers/update?commit=true", {"delete": {"query": "*:*"}})
        if how == "reindex":
            client.index(values)
            client.commit()
        else:
            command("restore")
            nodes.wait_for("the restore", lambda: "success" in command("restorestatus"))
        check_tagged(client)
    nodes.passed("layers come through a backup and a reindex")


def check_solr_fields(client: Solr) -> None:
    """Other fields come through, or else the change is refused."""
    node = client.node
    unstored = {"type": "text", "stored": False}
    fields = [
        {"name": "n", "type": "long", "stored": False},
        {"name": "tags", "type": "string", "multiValued": True},
        {"name": "direct", "type": "spans"},
        {"name": "hidden"} | unstored,
        {"name": "all"} | unstored,
        {"name": "_root_", "type": "string", "stored": False, "docValues": False},
    ]
    node.ok("POST", "/solr/papers/update?commit=true", {"delete": {"query": "*:*"}})
    schema = {"add-field": fields, "add-copy-field": {"source": "plain", "dest": "all"}}
    node.ok("POST", "/solr/papers/schema", schema)
    exclaim = {"name": "mark", "class": "solr.RegexReplaceProcessorFactory", "fieldName": "plain"}
    exclaim |= {"pattern": "$", "replacement": "!"}
    node.ok("POST", "/solr/papers/config", {"add-updateprocessor": exclaim})
    others = {"n": 2**62 + 1, "tags": ["z", "a", "z"], "plain": "sea"}
    whole = [{"id": "whole", "body_source": TEXT} | others]
    node.ok("POST", "/solr/papers/update?processor=mark", whole)
    client.index({"hidden": TEXT}, hidden="secret")
    client.index({"direct": TEXT}, direct=json.dumps({"text": TEXT} | NER))
    client.index({"parent": TEXT}, _childDocuments_=[{"id": "child", "body_source": TEXT}])
    for turn in ("logged", "committed"):
        ok(client.put(turn, "whole", NER, processor="mark"))
        fails(400, "could lose [hidden]", client.put(turn, "hidden", NER))
        fails(400, "could lose [direct]", client.put(turn, "direct", NER))
        fails(400, "nested", client.put(turn, "parent", NER))
        client.commit()
    fails(400, "nested", client.put("ner", "child", NER))
    fails(400, "fill it by copyField", client.put("ner", "direct", NER | {"field": "direct"}))
    ok(client.put("ner", "whole", NER, commit="true"))
    [found] = node.ok("GET", "/solr/papers/select?q=all:sea")["response"]["docs"]
    assert pages.shows(others | {"plain": "sea!"}, found), found
    node.ok("POST", "/solr/papers/update?commit=true", [{"id": "whole", "n": {"set": 1}}])
    assert client.hits("<PER>").keys() == {"whole"}
    copy = {"source": "body_source", "dest": "tags"}
    node.ok("POST", "/solr/papers/schema", {"add-copy-field": copy})
    client.index({"text": TEXT})
    fails(400, "also copied to [tags]", client.put("ner", "text", NER))
    nodes.passed("other fields come through, or the change is refused")
