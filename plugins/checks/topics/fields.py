"""Typed paths, sorting, stems, sub-fields, mapping parameters, and the hosts' own patterns."""

import json
import random
from typing import Any

import nodes
import pages

FEATURES = ["privileged:", "<LOC>", "ner.person"]
LETTERS = {
    "marked": {
        "text": "Paris walks",
        "spans": [{"feature": name, "start": 0, "end": 5} for name in FEATURES],
    },
    "worded": {"text": "privileged local nerve o'neil"},
}
TITLES = {"a": "Walking dogs", "b": "walk dog", "c": "walks"}
STEM_QUERIES = {
    "walked": "abc",
    ':t: = "walks dogs"': "ab",
    ':t: == "walk dog"': "b",
    ':t: == "walk"': "",
    "walki*": "a",
}


def sales() -> list[tuple[str, int, float, dict[str, Any]]]:
    """Generates sales, each with its id, day and price."""
    draw = random.Random(1)
    made = []
    for number, year in enumerate(draw.sample(range(1950, 2020), 30)):
        price = draw.randrange(10, 90) * 100 + number + 0.5
        at = draw.choice([f"May 25, {year}", f"{year}-05-25", f"25/05/{year}"])
        made.append((f"s{number}", year * 10000 + 525, price, {"at": at, "price": f"${price:,}"}))
    return made


def create(node: nodes.Node, index: str, fields: dict[str, Any], **settings: Any) -> None:
    settings["number_of_replicas"] = 0
    node.ok("PUT", f"/{index}", {"settings": settings, "mappings": {"properties": fields}})


def load(node: nodes.Node, index: str, documents: dict[str, Any]) -> None:
    lines = [line for key, doc in documents.items() for line in ({"index": {"_id": key}}, doc)]
    body = "".join(json.dumps(line) + "\n" for line in lines).encode()
    answer = node.ok("POST", f"/{index}/_bulk?refresh", body)
    assert not answer["errors"], answer


def search(node: nodes.Node, index: str, **request: Any) -> Any:
    answer = node.ok("POST", f"/{index}/_search", request)
    assert answer["_shards"]["failed"] == 0, answer
    return answer


def found(node: nodes.Node, index: str, query: Any) -> list[str]:
    return sorted(hit["_id"] for hit in search(node, index, query=query)["hits"]["hits"])


def gcl(field: str, query: str, **more: Any) -> dict[str, Any]:
    return {"gcl": {"field": field, "query": query, **more}}


def elastic(node: nodes.ElasticNode) -> None:
    pages.run("plugin-fields", node)
    check_stems(node)
    check_patterns(node)
    check_object_values(node)
    check_parameters(node)
    for index in ("sales", "letters", "f-stems", "f-words", "f-objects", "f-parameters"):
        node.ok("DELETE", f"/{index}")


def elastic_cluster(first: nodes.Node, second: nodes.Node) -> None:
    paths = {":at:": "date", "price": "number"}
    field = {"type": "annotated", "json": True, "paths": paths}
    create(first, "f-sales", {"sale": field}, number_of_shards=3)
    first.ok("GET", "/_cluster/health/f-sales?wait_for_status=green")
    documents = {key: {"sale": sale} for key, _, _, sale in sales()}
    load(first, "f-sales", {**documents, "none": {"sale": {"at": "n/a"}}})
    first.ok("PUT", "/f-sales/_mapping", {"properties": {"sale": field, "other": {"type": "long"}}})
    hits = search(second, "f-sales", size=40, sort=["sale.:at:"], fields=["*"])["hits"]["hits"]
    by_day = sorted(sales(), key=lambda sale: sale[1])
    assert [hit["_id"] for hit in hits] == [sale[0] for sale in by_day] + ["none"], hits
    assert hits[0]["fields"]["sale.price"] == [by_day[0][2]], hits[0]
    prices = sorted((sale[2] for sale in sales()), reverse=True)
    page = search(first, "f-sales", sort=[{"sale.price": "desc"}], search_after=[prices[4]])
    assert [hit["sort"][0] for hit in page["hits"]["hits"]] == prices[5:15], page
    assert len(found(first, "f-sales", gcl("sale", f":price: > {prices[3]}"))) == 3
    first.refuses("date_day_first", "PUT", "/f-sales/_doc/x", {"sale": {"at": "03/04/2015"}})
    changed = {"properties": {"sale": {**field, "paths": {}}}}
    first.refuses("Cannot update parameter [paths]", "PUT", "/f-sales/_mapping", changed)
    first.ok("DELETE", "/f-sales")
    nodes.passed("typed paths, sorted across 3 shards")


def check_stems(node: nodes.Node) -> None:
    """Hunspell is the one stemmer that every distribution has."""
    folder = node.home / "config/hunspell/tiny"
    folder.mkdir(parents=True)
    suffixes = "".join(f"SFX A 0 {suffix} .\n" for suffix in ("s", "ed", "ing"))
    (folder / "tiny.aff").write_text(f"SET UTF-8\nSFX A Y 3\n{suffixes}")
    (folder / "tiny.dic").write_text("2\nwalk/A\ndog/A\n")
    analysis = {
        "filter": {"tiny": {"type": "hunspell", "locale": "tiny"}},
        "analyzer": {"stems": {"tokenizer": "standard", "filter": ["lowercase", "tiny"]}},
    }
    field = {"type": "annotated", "json": True, "analyzer": "stems"}
    create(node, "f-stems", {"j": field}, analysis=analysis, **{"annotative.postings": True})
    load(node, "f-stems", {key: {"j": {"t": title}} for key, title in TITLES.items()})
    node.ok("PUT", "/f-stems/_mapping", {"properties": {"j": field}})
    for query, wanted in [
        *((gcl("j", text), wanted) for text, wanted in STEM_QUERIES.items()),
        ({"match_phrase": {"j": "walked dogs"}}, "ab"),
        ({"match": {"j": {"query": "dug", "fuzziness": "AUTO"}}}, "ab"),
        ({"match_phrase_prefix": {"j": "walked do"}}, "ab"),
        ({"match_bool_prefix": {"j": "do"}}, "ab"),
        ({"prefix": {"j": "ste"}}, ""),
        ({"range": {"j": {"gte": "walki", "lt": "walkj"}}}, "a"),
    ]:
        assert found(node, "f-stems", query) == list(wanted), query
    answer = search(
        node,
        "f-stems",
        query=gcl("j", "dog NOT IN :t: = dog", max_hits=1, score_mode="bm25"),
        sort=["_doc"],
        aggs={"t": {"gcl_terms": {"field": "j", "query": ":t: CONTAINING walked"}}},
        suggest={"s": {"text": "walkinx", "term": {"field": "j"}}},
    )
    hit = answer["hits"]["hits"][0]["fields"]["gcl_hits"][0]
    assert (hit["text"], hit["start"]) == ("dogs", 14), hit
    keys = [bucket["key"] for bucket in answer["aggregations"]["t"]["buckets"]]
    assert keys == ["Walking dogs", "walk dog"], keys
    assert answer["suggest"]["s"][0]["options"][0]["text"] == "walking", answer
    other = {"properties": {"k": {**field, "search_analyzer": "standard"}}}
    node.refuses("one analyzer", "PUT", "/f-stems/_mapping", other)
    nodes.passed("stems in a json field")


def patterns(field: str) -> list[dict[str, Any]]:
    """Returns queries of which each fits a word of one letter, and a feature of the other."""
    fuzzy = {"fuzzy": {field: {"value": "privileged", "fuzziness": 1}}}
    prefix = {"prefix": {field: "privileg"}}
    wildcard = {"wildcard": {field: {"value": "*loc*", "case_insensitive": True}}}
    return [
        fuzzy,
        prefix,
        wildcard,
        {"prefix": {field: {"value": "ner", "rewrite": "top_terms_1"}}},
        {"regexp": {field: "ner.*"}},
        {"range": {field: {"gte": "pr", "lt": "q"}}},
        {"match": {field: {"query": "privileged", "fuzziness": 1}}},
        {"match_phrase_prefix": {field: {"query": "ner", "max_expansions": 1}}},
        {"match_bool_prefix": {field: "privileg"}},
        *({"span_multi": {"match": inner}} for inner in (fuzzy, prefix, wildcard)),
        {"intervals": {field: {"prefix": {"prefix": "privileg"}}}},
        *(
            {"query_string": {"query": text, "default_field": field}}
            for text in ("privileg*", "privileged~1", "n?r*", "[pr TO q]")
        ),
    ]


def parsed_patterns(field: str) -> list[dict[str, Any]]:
    """Returns more of them, which a host may make without asking the field's type."""
    return [
        {"query_string": {"query": "/ner.*/", "default_field": field}},
        {"query_string": {"query": "n?r*", "default_field": field, "analyzer": "standard"}},
        {"simple_query_string": {"query": "privileg*", "fields": [field]}},
        {"simple_query_string": {"query": "privileged~1", "fields": [field]}},
        {"simple_query_string": {"query": "ner*", "fields": [field], "analyze_wildcard": True}},
        {"intervals": {field: {"wildcard": {"pattern": "ner*"}}}},
        {"intervals": {field: {"fuzzy": {"term": "privileged"}}}},
        {"intervals": {field: {"regexp": {"pattern": "ner.*"}}}},
    ]


def check_patterns(node: nodes.Node) -> None:
    field = {"type": "annotated"}
    create(node, "f-words", {"body": field, "n": {"type": "nested", "properties": {"b": field}}})
    load(node, "f-words", {key: {"body": v, "n": {"b": v}} for key, v in LETTERS.items()})
    for query in patterns("body") + parsed_patterns("body"):
        assert found(node, "f-words", query) == ["worded"], query
        assert found(node, "f-words", {"bool": {"must_not": query}}) == ["marked"], query
        assert search(node, "f-words", post_filter=query)["hits"]["total"]["value"] == 1, query
        only = {"bool": {"must": gcl("body", "<L*>"), "must_not": query}}
        assert found(node, "f-words", {"function_score": {"query": only}}) == ["marked"], query
    for query in parsed_patterns("n.b"):
        assert found(node, "f-words", {"nested": {"path": "n", "query": query}}) == ["worded"]
    node.ok("PUT", "/f-words/_alias/f-none", {"filter": {"ids": {"values": ["marked"]}}})
    assert found(node, "f-none", parsed_patterns("body")[2]) == []
    for query in patterns("body"):
        answer = search(node, "f-words", size=0, aggs={"a": {"filter": query}})
        assert answer["aggregations"]["a"]["doc_count"] == 1, query
    for query in [*patterns("body")[:2], *patterns("body")[7:9], parsed_patterns("body")[2]]:
        [hit] = search(node, "f-words", query=query, highlight={"fields": {"body": {}}})["hits"][
            "hits"
        ]
        assert hit["highlight"]["body"][0].count("<em>") == 1, (query, hit)
    assert found(node, "f-words", {"prefix": {"body": "o'"}}) == ["worded"]
    assert found(node, "f-words", {"terms": {"body": ["<LOC>", "zebra"]}}) == ["marked"]
    suggest = {kind: {"text": "privilegex", kind: {"field": "body"}} for kind in ("term", "phrase")}
    for [entry] in search(node, "f-words", suggest=suggest)["suggest"].values():
        assert [option["text"] for option in entry["options"]] == ["privileged"], entry
    nodes.passed("the host's patterns and suggesters pass over features")


def check_object_values(node: nodes.Node) -> None:
    subs = {
        "exact": {"type": "annotated", "analyzer": "whitespace"},
        "words": {"type": "text"},
        "raw": {"type": "keyword"},
    }
    fields = {
        "body": {"type": "annotated", "fields": subs},
        "named": {"type": "annotated", "fields": {"text": {"type": "text"}}},
        "j": {"type": "annotated", "json": True, "fields": {"raw": {"type": "keyword"}}},
        "copied": {"type": "annotated", "copy_to": "all"},
        "all": {"type": "text"},
    }
    create(node, "f-objects", fields)
    values = {"a": LETTERS["marked"], "b": [LETTERS["marked"], "so"], "c": "x", "d": "y", "e": "z"}
    load(node, "f-objects", {k: {"body": v, "named": v, "j": {"k": k}} for k, v in values.items()})
    for query in (
        gcl("body.exact", "<LOC> = Paris"),
        {"match": {"body.words": "paris"}},
        {"term": {"body.raw": "Paris walks"}},
    ):
        assert found(node, "f-objects", query) == ["a", "b"], query
    assert found(node, "f-objects", {"match": {"body.words": "spans"}}) == []
    assert found(node, "f-objects", {"term": {"j.raw": '{"k":"c"}'}}) == ["c"]
    [hit, _] = search(node, "f-objects", query=gcl("body.exact", "<LOC>", max_hits=1))["hits"][
        "hits"
    ]
    assert hit["fields"]["gcl_hits"][0]["text"] == "Paris", hit
    for other in ([], [gcl("body", "<LOC>", max_hits=1)]):
        hits = search(
            node,
            "f-objects",
            query={"bool": {"must": [{"match": {"body.words": "walks"}}, *other]}},
            sort=["_doc"],
            fields=["body.raw"],
            highlight={"fields": {"body.w*": {}}},
        )["hits"]["hits"]
        assert hits[0]["highlight"] == {"body.words": ["Paris <em>walks</em>"]}, hits
        assert hits[1]["fields"]["body.raw"] == ["Paris walks", "so"], hits
        assert hits[0]["_source"]["body"] == LETTERS["marked"], hits
    for field in ("body", "body.words", "named"):
        aggs = {"s": {"significant_text": {"field": field, "min_doc_count": 1}}}
        answer = search(node, "f-objects", query={"match": {"body": "paris"}}, aggs=aggs)
        counts = {b["key"]: b["doc_count"] for b in answer["aggregations"]["s"]["buckets"]}
        assert counts == {"paris": 2, "walks": 2, "so": 1}, (field, counts)
        vectors = node.ok("GET", f"/f-objects/_termvectors/b?fields={field}")["term_vectors"]
        assert list(vectors[field]["terms"]) == ["paris", "so", "walks"], vectors
    asked = {"docs": [{"_id": key, "fields": ["j", "body"]} for key in ("c", "d0", "e")]}
    many = node.ok("POST", "/f-objects/_mtermvectors", asked)["docs"]
    assert [(doc["_id"], doc["_version"]) for doc in many] == [("c", 1), ("d0", 0), ("e", 1)], many
    assert list(many[0]["term_vectors"]["j"]["terms"]) == ["c", "k"], many
    like = {"like": {"_id": "a"}, "min_term_freq": 1, "min_doc_freq": 1}
    assert found(node, "f-objects", {"more_like_this": {**like, "fields": ["body.words"]}}) == ["b"]
    refused = {"query": {"more_like_this": {**like, "fields": ["body"]}}}
    node.refuses("only supports text/keyword", "POST", "/f-objects/_search", refused)
    whole = {"aggs": {"s": {"significant_text": {"field": "j"}}}}
    node.refuses("source_fields", "POST", "/f-objects/_search", whole)
    node.refuses("cannot copy an object", "PUT", "/f-objects/_doc/x", {"copied": LETTERS["marked"]})
    nodes.passed("sub-fields, significant_text, term vectors and more_like_this on objects")


def check_parameters(node: nodes.ElasticNode) -> None:
    fields: dict[str, dict[str, Any]] = {
        "usual": {},
        "flat": {"similarity": "boolean"},
        "kept": {"store": True, "index_options": "offsets"},
        "off": {"index": False},
    }
    mapped = {name: {"type": "annotated", **more} for name, more in fields.items()}
    create(node, "f-parameters", mapped)
    texts = {"once": "a b c", "twice": "a a c"}
    documents = {key: {name: {"text": text} for name in fields} for key, text in texts.items()}
    load(node, "f-parameters", documents)
    if node.host.product == "opensearch":  # A mapping of 1.0.0 keeps these only in its templates.
        old = {"match": "old*", "mapping": {"type": "annotated", "index_options": "docs"}}
        node.ok("PUT", "/f-parameters/_mapping", {"dynamic_templates": [{"old": old}]})
    node.ok("POST", "/f-parameters/_close")
    node.ok("POST", "/f-parameters/_open?wait_for_active_shards=1")
    for field, distinct in (("usual", 2), ("flat", 1)):
        hits = search(node, "f-parameters", query=gcl(field, "a", score_mode="bm25"))["hits"][
            "hits"
        ]
        assert len(hits) == 2 and len({hit["_score"] for hit in hits}) == distinct, hits
    [hit] = search(
        node,
        "f-parameters",
        query=gcl("kept", "a NEXT b"),
        stored_fields=["kept", "usual"],
        highlight={"fields": {"kept": {}}},
    )["hits"]["hits"]
    assert hit["fields"] == {"kept": ["a b c"]} and "<em>" in hit["highlight"]["kept"][0], hit
    node.refuses("gcl needs", "POST", "/f-parameters/_search", {"query": gcl("off", "a")})
    for cause, more in (
        ("spans need positions", {"index_options": "docs"}),
        ("doc_values", {"doc_values": True}),
        ("is for a field with [json]", {"paths": {"a": "date"}}),
        ("is one of", {"json": True, "paths": {"a": "day"}}),
    ):
        mapping = {"properties": {"bad": {"type": "annotated", **more}}}
        node.refuses(cause, "PUT", "/f-parameters/_mapping", mapping)
    nodes.passed("similarity, store, index and index_options")
