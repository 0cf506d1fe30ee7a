"""Layers under the hosts' own security, on nodes that are set up for it."""

import base64
import hashlib
import json
import secrets
import signal
import subprocess
from typing import Any

import nodes
from layer_clients import Elastic, Solr, fails, ok

from topics import layers
from topics.layers import NER, TEXT

PASSWORD = secrets.token_hex(8)


def elastic_apart(workspace: nodes.Workspace, host: nodes.Distribution) -> None:
    """Maven's distributions of OpenSearch have no security."""
    if host.product != "elasticsearch":
        return
    node = nodes.ElasticNode(workspace, host)
    config = node.home / "config/elasticsearch.yml"
    config.write_text(
        config.read_text().replace("xpack.security.enabled: false", "xpack.security.enabled: true")
        # Field-level security needs the trial. A request without a user sets the others up.
        + "xpack.license.self_generated.type: trial\n"
        + "xpack.security.authc.anonymous.roles: superuser\n"
    )
    node.start()
    node.wait_until_up()
    owner = Elastic(node, "layers").create()
    owner.index({"1": TEXT}, secret="kept")

    def user(name: str, privileges: list[str], **limits: Any) -> Any:
        """A native user would also have the anonymous role, which an API key does not."""
        role = {"indices": [{"names": ["layers"], "privileges": privileges} | limits]}
        body = {"name": name, "role_descriptors": {name: role}}
        client = Elastic(node, "layers")
        client.headers["Authorization"] = "ApiKey " + node.ok("POST", "/_security/api_key", body)["encoded"]
        return client

    check_rights(user("reader", ["read"]), user("writer", ["write"]))
    ok(user("indexer", ["index"]).put("more", "1", NER))
    fails(403, "unauthorized", user("creator", ["read", "create"]).put("no", "1", NER))
    partial = user("partial", ["read", "write"], field_security={"grant": ["body*"]})
    fails(400, "level security", partial.put("no", "1", NER))
    assert ok(partial.get("ner", "1"))["spans"] == NER["spans"]
    blind = user("blind", ["read"], field_security={"grant": ["secret"]})
    fails(404, "its layers are []", blind.get("ner", "1"))
    fenced = user("fenced", ["read", "write"], query={"match_none": {}})
    fails(400, "level security", fenced.put("no", "1", NER))
    fails(404, "no document", fenced.get("ner", "1"))
    source = node.ok("GET", "/layers/_source/1")
    assert source["secret"] == "kept" and list(source["body"]["layers"]) == ["ner", "more"], source
    nodes.passed("a user who sees part of the index cannot change its layers")
    node.stop(signal.SIGKILL)


def check_rights(reader: Any, writer: Any) -> None:
    item = {writer.key: "1", "layer": "ner"} | NER
    ok(writer.put("ner", "1", {"spans": []}))
    assert not ok(writer.bulk([item]))["errors"]
    for answer in (
        reader.put("no", "1", NER),
        reader.drop("ner", "1"),
        reader.bulk([item | {"spans": []}]),
        writer.get("ner", "1"),
    ):
        fails(403, "nauthorized", answer)
    assert ok(reader.get("ner", "1"))["spans"] == NER["spans"]
    nodes.passed("reading a layer takes the right to read, and changing one only that to write")


def solr_apart(workspace: nodes.Workspace) -> None:
    """The second node leads both shards, so the first must hand requests on, until it is alone."""
    *ports, keeper_port = nodes.free_ports(3)
    keeper = f"127.0.0.1:{keeper_port}"
    nodes.ZooKeeper(workspace, keeper_port).start()
    first, second = (
        nodes.SolrNode(workspace, f"layers{port}", port, f"-DzkHost={keeper}") for port in ports
    )
    settings = second.home / "solr.xml"
    brief = '<solrcloud><int name="zkClientTimeout">8000</int>'
    settings.write_text(settings.read_text().replace("<solrcloud>", brief))
    for node in (first, second):
        node.start()
    for node in (first, second):
        node.wait_until_up()
    Solr(second, "papers").create_collection(second, first)
    tool = nodes.java("solr", "org.apache.solr.cloud.ZkCLI", f"-Dsolr.home={first.home}")
    put = ["-zkhost", keeper, "-cmd", "put", "/security.json", json.dumps(solr_security())]
    subprocess.run([*tool, *put], check=True, capture_output=True)

    def user(name: str, node: nodes.Node = first) -> Any:
        return Solr(node, "papers").signed_in(name, PASSWORD)

    for node in (first, second):
        anyone = Solr(node, "papers")
        nodes.wait_for("security", lambda anyone=anyone: anyone.get("ner", "1")[0] == 401)
    both = user("both")
    both.index({"1": TEXT})
    check_rights(user("reader"), user("writer"))
    ok(both.drop("ner", "1"))
    layers.check_values(both)
    layers.check_bulk(both)
    layers.check_rivals(both, user("both", second))
    second.stop(signal.SIGKILL)
    for key in layers.MANY[:8]:
        nodes.wait_for("a new leader", lambda key=key: both.put("probe", key, NER)[0] == 200)
    layers.check_survivor(both)


def solr_security() -> dict[str, Any]:
    salt = secrets.token_bytes(32)
    digest = hashlib.sha256(hashlib.sha256(salt + PASSWORD.encode()).digest()).digest()
    credential = f"{base64.b64encode(digest).decode()} {base64.b64encode(salt).decode()}"
    roles = {"reader": ["read"], "writer": ["update"], "both": ["read", "update"]}
    return {
        "authentication": {
            "class": "solr.BasicAuthPlugin",
            "credentials": dict.fromkeys(roles, credential),
        },
        "authorization": {
            "class": "solr.RuleBasedAuthorizationPlugin",
            "permissions": [{"name": name, "role": name} for name in ("read", "update")],
            "user-role": roles,
        },
    }
