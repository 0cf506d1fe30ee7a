"""What comes back about hits: aggregations, captures, contexts, warnings, and percolation."""

import json
import random
import urllib.request
from collections import Counter
from typing import Any

import elastic_checks
import nodes
import pages
import solr_checks

PERSONS = ["Ann Lee", "Bob", "Čapek", "Dana", "Eve"]
NEAR_BRIBE = "<PER> NEAR/1 bribe*"
COSTLY = ":items:[]: CONTAINING :items:[]:n: > 4"


def documents() -> list[dict[str, Any]]:
    """Generates documents, each with what the aggregations should make of it."""
    draw = random.Random(1)
    made = []
    for number in range(120):
        person, bribed = draw.choice(PERSONS), draw.random() < 0.6
        spans = [{"feature": "<PER>", "start": 0, "end": len(person), "value": number}]
        if number == 0:
            spans.append({"feature": "<RARE>", "start": 0, "end": 1})
        items = [{"who": draw.choice(PERSONS), "n": draw.randrange(10)} for _ in range(3)]
        made.append(
            {
                "id": f"hits{number}",
                "shelf": "ab"[number % 2],
                "body": {"text": f"{person} took {'bribes' if bribed else 'care'}", "spans": spans},
                "order": {"items": items},
            }
        )
    return made


def buckets(keys: list[str]) -> list[dict[str, Any]]:
    ranked = sorted(Counter(keys).items(), key=lambda pair: (-pair[1], pair[0]))
    return [{"key": key, "hit_count": count} for key, count in ranked]


def expected(shelves: str) -> dict[str, Any]:
    chosen = [each for each in documents() if each["shelf"] in shelves]
    bribed = [each["body"] for each in chosen if "bribes" in each["body"]["text"]]
    persons = [body["text"].split(" took")[0] for body in bribed]
    values = [body["spans"][0]["value"] for body in bribed]
    items = [item for each in chosen for item in each["order"]["items"] if item["n"] > 4]
    return {
        "text": {"hit_count": len(bribed), "buckets": buckets(persons)[:3]},
        "name": {"buckets": buckets(["<PER>"] * len(bribed))},
        "capture": {"buckets": buckets(persons)},
        "column": {"buckets": buckets([item["who"] for item in items])},
        "stats": {"count": len(values), "min": min(values), "max": max(values), "sum": sum(values)},
    }


AGGREGATIONS: dict[str, tuple[str, dict[str, Any]]] = {
    "text": ("gcl_terms", {"field": "body", "query": NEAR_BRIBE, "size": 3}),
    "name": ("gcl_terms", {"field": "body", "query": NEAR_BRIBE, "size": 9, "by": "<P*>"}),
    "capture": (
        "gcl_terms",
        {"field": "body", "query": "(<PER> AS p) THEN bribes", "size": 9, "by": "$p"},
    ),
    "column": ("gcl_terms", {"field": "order", "query": COSTLY, "size": 9, "by": "who:"}),
    "stats": ("gcl_stats", {"field": "body", "query": NEAR_BRIBE}),
}


def elastic_cluster(first: nodes.ElasticNode, second: nodes.ElasticNode) -> None:
    fields = elastic_checks.FIELDS | {"shelf": {"type": "keyword"}}
    elastic_checks.create(
        first, "hits", fields, {"annotative.postings": True, "number_of_shards": 4}
    )
    elastic_checks.bulk(
        first, "hits", [line for each in documents() for line in ({"index": {}}, each)]
    )
    aggs = {name: {kind: members} for name, (kind, members) in AGGREGATIONS.items()}
    shelves = {"terms": {"field": "shelf", "order": {"_key": "asc"}}, "aggs": aggs}
    for node in (first, second):
        found = node.ok("POST", "/hits/_search", {"size": 0, "aggs": aggs | {"shelves": shelves}})
        wanted = expected("ab") | {"shelves": {"buckets": [expected("a"), expected("b")]}}
        assert pages.shows(wanted, found["aggregations"]), found
    found = first.ok("POST", "/hits/_search", {"query": {"term": {"shelf": "b"}}, "aggs": aggs})
    assert pages.shows(expected("b"), found["aggregations"]), found
    for members, cause in (
        ({"field": "shelf", "query": "a"}, "not text indexed with positions"),
        ({"field": "body", "query": "a", "by": "$x"}, "no capture for $x"),
        ({"field": "body", "query": "a", "size": 0}, "[size] is a whole number"),
    ):
        first.refuses(cause, "POST", "/hits/_search", {"aggs": {"x": {"gcl_terms": members}}})
    nodes.passed("aggregations over hits, across shards and inside buckets")

    for node in (first, second):
        rare = node.ok("POST", "/hits/_search", elastic_checks.gcl("body", "<RARE>", strict=True))
        assert len(rare["hits"]["hits"]) == 1 and not rare["_shards"]["failed"], rare
        wrong = {"bool": {"must_not": elastic_checks.gcl("body", "<PRE>", strict=True)["query"]}}
        node.refuses("no document has the feature <PRE>", "POST", "/hits/_count", {"query": wrong})
    assert not warnings(first, "/hits/_search", elastic_checks.gcl("body", "<RARE>", strict=True))
    first.ok("DELETE", "/hits")
    nodes.passed("a strict query refuses only a feature that every shard lacks")


def warnings(node: nodes.Node, path: str, body: Any) -> list[str]:
    request = urllib.request.Request(
        f"http://127.0.0.1:{node.port}{path}",
        json.dumps(body).encode(),
        {"Content-Type": "application/json"},
    )
    with nodes.NO_PROXY.open(request, timeout=nodes.PATIENCE_SECONDS) as response:
        return [each for each in response.headers.get_all("Warning") or [] if "gcl" in each]


def elastic(node: nodes.ElasticNode) -> None:
    stopped = {"type": "annotated", "analyzer": "stop", "sentences": True}
    mappings = {
        "_source": {"excludes": ["order.pay"]},
        "properties": elastic_checks.FIELDS | {"body": stopped},
    }
    node.ok("PUT", "/hidden", {"settings": {"number_of_replicas": 0}, "mappings": mappings})
    node.ok("PUT", "/hidden/_doc/1?refresh", {"body": "Sleep", "order": {"pay": 90, "age": 41}})
    dropped = '<s> CONTAINING "to be or not to be"'
    [warning] = warnings(node, "/hidden/_search", elastic_checks.gcl("body", dropped))
    assert "indexes no word of" in warning, warning
    request = elastic_checks.gcl("body", dropped, strict=True)
    node.refuses("indexes no word of", "POST", "/hidden/_search", request)
    found = node.ok("POST", "/hidden/_search", elastic_checks.gcl("order", ":pay:", max_hits=1))
    [hit] = found["hits"]["hits"][0]["fields"]["gcl_hits"]
    assert hit.keys() == {"field", "positions"}, hit
    node.ok("DELETE", "/hidden")
    nodes.passed("dropped words draw a warning, and a filtered source gives no text")
    check_percolator(node)


def check_percolator(node: nodes.ElasticNode) -> None:
    """A stored query must match a document just if a search for it would."""
    if not (node.home / "modules/percolator").exists():
        print("  --  this distribution has no percolator", flush=True)
        return
    fields = elastic_checks.FIELDS | {
        "body": {"type": "annotated", "sentences": True},
        "alert": {"type": "percolator"},
    }
    elastic_checks.create(node, "alerts", fields, {})
    elastic_checks.create(node, "news", fields, {})
    queries = [
        ("body", "ship NOT NEAR/3 zebra"),
        ("body", "<s> CONTAINING (ahab AND whale)"),
        ("body", "<s> NOT CONTAINING ship"),
        ("body", "<PER> > 0.5"),
        ("body", "<PER> = ahab"),
        ("body", "ner.person NEXT red{0,1} NEXT hunts"),
        ("body", "wha* OR zebra"),
        ("plain", "ship NOT NEAR/3 zebra"),
        ("order", ":items:[]: CONTAINING red CONTAINING n: > 5"),
        ("order", ':items:[]:hue: == "Red"'),
    ]
    stored = [{"alert": elastic_checks.gcl(*query)["query"]} for query in queries]
    lines = [line for i, each in enumerate(stored) for line in ({"index": {"_id": i}}, each)]
    elastic_checks.bulk(node, "alerts", lines)

    def tagged(text: str, person: str, value: float) -> dict[str, Any]:
        span = {"start": 0, "end": len(person), "value": value}
        return {"text": text, "spans": [span | {"feature": f} for f in ("<PER>", "ner.person")]}

    news = [
        {"body": tagged("Ahab hunts the whale. A ship.", "Ahab", 0.9), "plain": "a ship"},
        {"body": tagged("Old Ahab hunts. The whale and ship", "Old Ahab", 0.2)},
        {"body": ["a zebra ship", "Ahab"], "plain": "zebra ship"},
        {"order": {"items": [{"hue": "red", "n": 1}, {"hue": "blue", "n": 8}]}},
        {"order": {"items": [{"hue": "Red", "n": 8}]}},
    ]
    lines = [line for i, each in enumerate(news) for line in ({"index": {"_id": i}}, each)]
    elastic_checks.bulk(node, "news", lines)

    def matching(index: str, query: Any) -> list[Any]:
        return list(node.ok("POST", f"/{index}/_search", {"query": query})["hits"]["hits"])

    pairs = {
        (i, int(hit["_id"]))
        for i, each in enumerate(stored)
        for hit in matching("news", each["alert"])
    }
    assert {query for query, _ in pairs} == set(range(len(queries))), pairs
    singly = {
        (int(hit["_id"]), i)
        for i, each in enumerate(news)
        for hit in matching("alerts", {"percolate": {"field": "alert", "document": each}})
    }
    together = {
        (int(hit["_id"]), slot)
        for hit in matching("alerts", {"percolate": {"field": "alert", "documents": news}})
        for slot in hit["fields"]["_percolator_document_slot"]
    }
    assert singly == together == pairs, (singly ^ pairs, together ^ pairs)
    node.ok("DELETE", "/alerts,news")
    nodes.passed("the percolator matches what a search would")


def solr(node: nodes.SolrNode) -> None:
    check_solr(node)


def solr_cloud(first: nodes.SolrNode, second: nodes.SolrNode) -> None:
    check_solr(second, first)


def check_solr(node: nodes.Node, *others: nodes.Node) -> None:
    made = documents()
    values = [
        each | {"body": json.dumps(each["body"]), "order": json.dumps(each["order"])}
        for each in made
    ]
    node.ok("POST", solr_checks.UPDATE, values)
    facets = {
        name: f"{kind}({','.join(repr(value) for value in members.values())})"
        for name, (kind, members) in AGGREGATIONS.items()
    }
    shelves = {"type": "terms", "field": "shelf", "sort": "index asc", "facet": facets}
    for each in (node, *others):
        request = {"query": "id:hits*", "limit": 0, "facet": facets | {"shelves": shelves}}
        found = each.ok("POST", solr_checks.SELECT, request)
        wanted = expected("ab") | {"shelves": {"buckets": [expected("a"), expected("b")]}}
        assert pages.shows(wanted, found["facets"]), found
        rare = each.ok("POST", solr_checks.SELECT, solr_checks.gcl("body", "<RARE>", "strict=true"))
        assert rare["response"]["numFound"] == 1 and "gclWarnings" not in rare["responseHeader"]
        wrong = solr_checks.gcl("body", "<PRE>", "strict=true")
        each.refuses("no document has the feature <PRE>", "POST", solr_checks.SELECT, wrong)
        found = each.ok("POST", solr_checks.SELECT, solr_checks.gcl("body", 'took AND "!"'))
        [warning] = found["responseHeader"]["gclWarnings"]
        assert 'indexes no word of "!"' in warning, warning
    request = {"query": "*:*", "facet": {"x": "gcl_terms(body,'a',5,'$x')"}}
    node.refuses("no capture for $x", "POST", solr_checks.SELECT, request)
    node.ok("POST", solr_checks.UPDATE, {"delete": [each["id"] for each in made]})
    nodes.passed("facets over hits, strict queries and warnings")
