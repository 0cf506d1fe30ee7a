"""This plugin on the data directories that released ones wrote."""

from typing import Any

import elastic_checks
import host_versions
import nodes
import pages
import released
import solr_checks

Index = released.Elastic | released.Solr


def elastic_apart(_: nodes.Workspace, host: nodes.Distribution) -> None:
    """A directory of the major version before tests an upgrade of the host and of Lucene too."""
    archives = released.archives(host.product)
    assert archives
    for archive, version in archives.items():
        if host_versions.numbers(version) > host_versions.numbers(host.version):
            continue  # These hosts open no later version's data.
        with nodes.Workspace() as workspace:
            node = nodes.ElasticNode(workspace, host)
            answers = released.unpack(archive, node.home)
            node.hand_over()
            node.start()
            node.wait_until_up()
            for name in ("ours", "stock"):
                elastic_checks.wait_for_health(node, name, "wait_for_status=green")
                check(released.Elastic(node, name), answers)
                formats = elastic_checks.postings_formats(node, name)
                assert ("Annotative" in formats) == (name == "ours"), formats
        nodes.passed(f"the hits of {archive.name}, also after further writes and a merge")


def solr_apart(_: nodes.Workspace) -> None:
    archives = released.archives("solr")
    assert archives
    for archive in archives:
        with nodes.Workspace() as workspace:
            node = nodes.SolrNode(workspace, "alone", *nodes.free_ports(1))
            answers = released.unpack(archive, node.home)
            node.start()
            node.wait_until_up()
            wait_for_replay(node, [each["id"] for each in answers["documents"]])
            check(released.Solr(node), answers)
            assert "Annotative" in nodes.postings_formats(node.home / "docs")
        nodes.passed(f"the hits of {archive.name}, also after further writes and a merge")


def wait_for_replay(node: nodes.Node, keys: list[str]) -> None:
    """Solr answers while it replays its log."""

    def has_all() -> bool:
        status, answer = node.send("GET", f"{solr_checks.SELECT}?q=*:*&fl=id&rows=1000")
        return status == 200 and {each["id"] for each in answer["response"]["docs"]} == set(keys)

    nodes.wait_for("the replay of the log", has_all)


def check(index: Index, answers: dict[str, Any]) -> None:
    documents = {each["id"]: each for each in answers["documents"]}
    # Each key that the index has, with that of the recorded document whose content it holds.
    contents = {key: key for key in documents}
    compare(index, answers, contents)

    keys = list(documents)
    written = {f"new{key}": key for key in keys} | dict(zip(keys[:10], keys[10:20], strict=True))
    index.add([documents[source] | {"id": key} for key, source in written.items()])
    index.delete(keys[20:30])
    contents = {key: at for key, at in (contents | written).items() if key not in keys[20:30]}
    compare(index, answers, contents)

    index.merge()
    compare(index, answers, contents)


def compare(index: Index, answers: dict[str, Any], contents: dict[str, str]) -> None:
    """A hit may have gained keys since the release, but must keep those that it had."""
    for field, query, recorded in answers["hits"]:
        wanted = {key: recorded[source] for key, source in contents.items() if source in recorded}
        found = index.hits(field, query)
        assert found.keys() == wanted.keys(), f"{index.name} {query}: {found.keys() ^ wanted}"
        for key, hits in wanted.items():
            assert pages.shows(hits, found[key]), f"{index.name} {query}: {found[key]}, not {hits}"
    for field, phrase, recorded in answers["phrases"]:
        keys = {key for key, source in contents.items() if source in recorded}
        assert set(index.with_phrase(field, phrase)) == keys, f"{index.name} {field}: {phrase}"
