"""What fields.py checks, in Solr."""

import io
import json
import shutil
import zipfile
from typing import Any

import nodes
import pages
from topics.fields import LETTERS, STEM_QUERIES, TITLES, sales

TYPE = "io.annotative.plugins.solr.AnnotatedFieldType"


def select(node: nodes.Node, query: str, **params: Any) -> list[str]:
    request = {"params": {"q": query, "rows": 40, "sort": "id asc", **params}}
    return [doc["id"] for doc in node.ok("POST", "/solr/sales/select", request)["response"]["docs"]]


def update(node: nodes.Node, documents: Any) -> Any:
    return node.ok("POST", "/solr/sales/update?commit=true", documents)


def solr(node: nodes.Node) -> None:
    (node.home / "configsets/sales").mkdir()
    shutil.copytree(
        nodes.PLUGINS / "checks/solr-home/configsets/minimal/conf",
        node.home / "configsets/sales/conf",
    )
    node.ok("GET", "/solr/admin/cores?action=CREATE&name=sales&configSet=sales")
    pages.run("solr-fields", node)
    node.ok("POST", "/solr/sales/config", solr_parts())
    plain = {"name": "plainJson", "class": TYPE, "json": "true"}
    stemmed = {"tokenizer": {"name": "standard"}, "filters": [{"name": "porterStem"}]}
    schema = {
        "add-field-type": [
            plain,
            {"name": "en", "class": TYPE, "spans": "true", "analyzer": stemmed},
        ],
        "add-field": [{"name": "j", "type": "plainJson"}, {"name": "body_en", "type": "en"}],
        "add-copy-field": {"source": "body", "dest": "body_en"},
    }
    node.ok("POST", "/solr/sales/schema", schema)
    update(node, {"delete": {"query": "*:*"}})
    titles = {key: json.dumps({"t": title}) for key, title in TITLES.items()}
    update(node, [{"id": key, "sale": value, "j": value} for key, value in titles.items()])
    update(node, [{"id": key, "body": json.dumps(value)} for key, value in LETTERS.items()])
    for query, wanted in [
        *(("{!gcl f=sale}" + text, wanted) for text, wanted in STEM_QUERIES.items()),
        ('sale:"walked dogs"', "ab"),
        ("sale:WALKI*", "a"),
        ("j:[WALKI TO walkj]", "a"),
        ("j:{walking TO *]", "c"),
        ("j:[* TO c]", ""),
        ("j:[* TO *]", "abc"),
    ]:
        assert select(node, query) == list(wanted), query
    for query in ("{!gcl f=body_en}<LOC> NEXT walking", 'body.raw:"Paris walks"'):
        assert select(node, query) == ["marked"], query
    nodes.passed("stems, ranges on json, and sub-fields")
    check_solr_patterns(node)
    node.ok("GET", "/solr/admin/cores?action=UNLOAD&core=sales&deleteInstanceDir=true")


def solr_parts() -> dict[str, Any]:
    own = "io.annotative.plugins.solr."
    words = {"name": "default", "field": "body"}
    return {
        "add-queryparser": [
            {"name": "gcl", "class": own + "GclQParserPlugin"},
            *(
                {"name": name, "class": own + "WordsQParserPlugin", "parser": name}
                for name in ("simple", "complexphrase", "surround")
            ),
        ],
        "add-searchcomponent": [
            {
                "name": "spell",
                "class": "solr.SpellCheckComponent",
                "spellchecker": {**words, "classname": own + "WordsSpellChecker"},
            },
            {
                "name": "offer",
                "class": "solr.SuggestComponent",
                "suggester": {**words, "dictionaryImpl": own + "WordsDictionaryFactory"},
            },
        ],
        "add-requesthandler": {
            "name": "/help",
            "class": "solr.SearchHandler",
            "components": ["spell", "offer"],
        },
    }


def check_solr_patterns(node: nodes.Node) -> None:
    usual = ["body:privileg*", "body:n?r*", "body:/ner.*/", "body:[pr TO q]", "{!prefix f=body}ner"]
    for query in [
        *usual,
        "body:privileged~1",
        "filter(body:privileged~1) OR id:none",
        "{!edismax qf=body boost=2}privileged~1",
        "{!simple qf=body}privileged~1",
        '{!complexphrase}body:"privileg*"',
        "{!complexphrase}body:privileg*",
        "{!surround}body:privileg*",
    ]:
        assert select(node, query) == select(node, "*:*", fq=query) == ["worded"], query
    asked = "spellcheck=true&spellcheck.q=privilegex&spellcheck.count=5&json.nl=map"
    spelled = node.ok("GET", f"/solr/sales/help?{asked}")["spellcheck"]["suggestions"]
    assert spelled["privilegex"]["suggestion"] == ["privileged"], spelled
    asked = "suggest=true&suggest.build=true&suggest.q=priv&suggest.count=5"
    offered = node.ok("GET", f"/solr/sales/help?{asked}")["suggest"]["default"]["priv"]
    assert [each["term"] for each in offered["suggestions"]] == ["privileged"], offered
    node.ok("POST", "/solr/sales/config", {"delete-queryparser": "lucene"})
    for query in usual:
        assert select(node, query) == ["worded"], query
    marks = {"params": {"q": usual[0], "hl": True, "hl.fl": "body"}}
    answer = node.ok("POST", "/solr/sales/select", marks)
    assert answer["highlighting"]["worded"]["body"][0].startswith("<em>privileged</em>"), answer
    nodes.passed("Solr's patterns and suggesters pass over features")


def solr_cloud(first: nodes.Node, second: nodes.Node) -> None:
    config = io.BytesIO()
    with zipfile.ZipFile(config, "w") as archive:
        for file in (nodes.PLUGINS / "checks/solr-home/configsets/minimal/conf").iterdir():
            archive.write(file, file.name)
    upload = "/solr/admin/configs?action=UPLOAD&name=sales"
    first.ok("POST", upload, config.getvalue(), "application/octet-stream")
    collections = "/solr/admin/collections?name=sales&action="
    first.ok(
        "GET", collections + "CREATE&numShards=2&collection.configName=sales&waitForFinalState=true"
    )
    pages.run("solr-fields", first)
    update(first, {"delete": {"query": "*:*"}})
    update(first, [{"id": key, "sale": json.dumps(sale)} for key, _, _, sale in sales()])
    update(first, [{"id": "none", "sale": '{"at": "n/a"}'}])
    update(first, [{"id": "s0", "shelf": {"set": "moved"}}])
    by_day = [sale[0] for sale in sorted(sales(), key=lambda sale: sale[1])]
    assert select(second, "*:*", sort="sale.at asc") == [*by_day, "none"]
    by_price = [sale[0] for sale in sorted(sales(), key=lambda sale: -sale[2])]
    assert select(first, "*:*", sort="sale.price desc") == [*by_price, "none"]
    unclear = [{"id": "x", "sale": '{"at": "03/04/2015"}'}]
    first.refuses("date_day_first", "POST", "/solr/sales/update", unclear)
    first.ok("GET", collections + "DELETE")
    nodes.passed("typed paths, sorted across 2 shards")
