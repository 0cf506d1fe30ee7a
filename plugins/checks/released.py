"""Data directories that released plugins wrote, with their generated documents and answers.

As a program, this records them: released.py RELEASE PLUGINS_FOLDER, where that release is built.
"""

import json
import random
import signal
import sys
import zipfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import corpus
import elastic_checks
import nodes
import solr_checks

FOLDER = nodes.PLUGINS.parent / "compatibility/plugins"
ANSWERS = "answers.json"
QUERIES = [
    *(each for each in corpus.QUERIES if "<f7>" not in each[1]),
    ("prose", "<s> CONTAINING (ship AND red)"),
    ("prose", ": CONTAINING (whale THEN sea)"),
]
PHRASES = [("body", "red ship"), ("prose", "the sea"), ("order", "dark red")]


class Elastic:
    """An index of OpenSearch or Elasticsearch."""

    def __init__(self, node: nodes.Node, name: str) -> None:
        self.node, self.name = node, name

    def create(self) -> None:
        fields = elastic_checks.FIELDS | {"prose": {"type": "annotated", "sentences": True}}
        settings = {"annotative.postings": self.name == "ours", "compound_format": False}
        elastic_checks.create(self.node, self.name, fields, settings)

    def add(self, documents: list[corpus.Document]) -> None:
        lines = [line for each in documents for line in ({"index": {"_id": each["id"]}}, each)]
        elastic_checks.bulk(self.node, self.name, lines)

    def delete(self, keys: list[str]) -> None:
        elastic_checks.bulk(self.node, self.name, [{"delete": {"_id": key}} for key in keys])

    def commit(self) -> None:
        self.node.ok("POST", f"/{self.name}/_flush")

    def merge(self) -> None:
        self.node.ok("POST", f"/{self.name}/_forcemerge?max_num_segments=1")
        self.node.ok("POST", f"/{self.name}/_refresh")
        self.commit()

    def hits(self, field: str, query: str) -> corpus.Hits:
        return elastic_checks.search(self.node, self.name, field, query)

    def with_phrase(self, field: str, phrase: str) -> list[str]:
        request = {"query": {"match_phrase": {field: phrase}}, "size": 1000, "_source": False}
        answer = self.node.ok("POST", f"/{self.name}/_search", request)
        return [hit["_id"] for hit in answer["hits"]["hits"]]


class Solr:
    """The core "docs"."""

    name = "docs"

    def __init__(self, node: nodes.Node) -> None:
        self.node = node

    def create(self) -> None:
        package = "io.annotative.plugins.solr"
        self.node.ok("GET", "/solr/admin/cores?action=CREATE&name=docs&configSet=minimal")
        parts = {
            "add-queryparser": {"name": "gcl", "class": f"{package}.GclQParserPlugin"},
            "add-transformer": {"name": "gcl", "class": f"{package}.GclTransformerFactory"},
        }
        self.node.ok("POST", "/solr/docs/config", parts)
        stock = {"class": f"{package}.AnnotatedFieldType"}
        ours = stock | {"postingsFormat": "Annotative"}
        words = {
            "analyzer": {"tokenizer": {"name": "standard"}, "filters": [{"name": "lowercase"}]}
        }
        types = [
            {"name": "body", "spans": "true", **ours, **words},
            {"name": "order", "json": "true", **ours},
            {"name": "prose", "sentences": "true", "multiValued": "true", **stock, **words},
        ]
        fields = [{"name": each["name"], "type": each["name"]} for each in types]
        self.node.ok("POST", "/solr/docs/schema", {"add-field-type": types, "add-field": fields})

    def update(self, command: Any) -> None:
        self.node.ok("POST", "/solr/docs/update?softCommit=true", command)

    def add(self, documents: list[corpus.Document]) -> None:
        objects = ("body", "order")
        self.update([each | {key: json.dumps(each[key]) for key in objects} for each in documents])

    def delete(self, keys: list[str]) -> None:
        self.update({"delete": keys})

    def commit(self) -> None:
        self.node.ok("POST", "/solr/docs/update", {"commit": {}})

    def merge(self) -> None:
        self.node.ok("POST", "/solr/docs/update", {"optimize": {"maxSegments": 1}})

    def hits(self, field: str, query: str) -> corpus.Hits:
        return solr_checks.search(self.node, field, query)

    def with_phrase(self, field: str, phrase: str) -> list[str]:
        request = {"query": f'{field}:"{phrase}"', "limit": 1000, "fields": "id"}
        answer = self.node.ok("POST", solr_checks.SELECT, request)
        return [document["id"] for document in answer["response"]["docs"]]


def archives(product: str) -> dict[Path, str]:
    """Returns a product's archives, each with the version of the host that wrote it."""
    found = sorted(FOLDER.glob(f"*-{product}-*.zip"))
    return {archive: archive.stem.rpartition("-")[2] for archive in found}


def unpack(archive: Path, home: Path) -> dict[str, Any]:
    with zipfile.ZipFile(archive) as files:
        files.extractall(home, [name for name in files.namelist() if name != ANSWERS])
        return dict(json.loads(files.read(ANSWERS)))


def fill(index: Elastic | Solr) -> dict[str, Any]:
    """Leaves a merged segment, a flushed one, deletions, and writes that only the log has."""
    dice = random.Random(2)
    documents = [corpus.generate(number, dice) for number in range(1, 161)]
    for each in documents:
        sentences = [" ".join(dice.choices(corpus.WORDS, k=6)).capitalize() for _ in range(3)]
        each["prose"] = [f"{sentences[0]}. {sentences[1]}.", f"{sentences[2]}."]
    deleted = [each["id"] for each in documents[5::23]]
    index.create()
    index.add(documents[:60])
    index.add(documents[60:120])
    index.merge()
    index.add(documents[120:150])
    index.delete(deleted[:3])
    index.commit()
    index.add(documents[150:])
    index.delete(deleted[3:])
    answers = {
        "documents": [each for each in documents if each["id"] not in deleted],
        "hits": [[*query, index.hits(*query)] for query in QUERIES],
        "phrases": [[*phrase, index.with_phrase(*phrase)] for phrase in PHRASES],
    }
    assert all(found for *_, found in answers["hits"] + answers["phrases"]), "a query tells nothing"
    return answers


def pack(archive: Path, node: nodes.Node, folders: Iterable[str], answers: object) -> None:
    node.stop(signal.SIGKILL)  # A clean stop would commit the log.
    with zipfile.ZipFile(archive, "x", zipfile.ZIP_DEFLATED) as files:
        files.writestr(ANSWERS, json.dumps(answers))
        for folder in folders:
            for path in sorted((node.home / folder).rglob("*")):
                if path.suffix != ".lock":
                    files.write(path, path.relative_to(node.home))
    print(archive.name)


def record(release: str, built: Path) -> None:
    for host in nodes.DISTRIBUTIONS.values():
        archive = FOLDER / f"{release}-{host.product}-{host.version}.zip"
        if not archive.exists():
            with nodes.Workspace() as workspace:
                plugin = built / host.plugin.relative_to(nodes.PLUGINS)
                node = nodes.ElasticNode(workspace, host, plugin=plugin)
                node.start()
                node.wait_until_up()
                answers = [fill(Elastic(node, name)) for name in ("ours", "stock")]
                assert answers[0]["hits"] == answers[1]["hits"]
                pack(archive, node, ["data"], answers[0])
    version = nodes.host_version("solr", 9)
    archive = FOLDER / f"{release}-solr-{version}.zip"
    if not archive.exists():
        with nodes.Workspace() as workspace:
            plugin = built / f"solr/target/annotative-solr-{version}.jar"
            solr = nodes.SolrNode(workspace, "alone", *nodes.free_ports(1), plugin=plugin)
            solr.start()
            solr.wait_until_up()
            pack(archive, solr, ["configsets", "docs"], fill(Solr(solr)))


if __name__ == "__main__":
    record(sys.argv[1], Path(sys.argv[2]))
