"""Layers under the hosts' own security, on nodes that are set up for it."""

import base64
import hashlib
import json
import secrets
import signal
import subprocess
from pathlib import Path
from typing import Any

import nodes
from layer_clients import Elastic, Solr, fails, ok
from topics import layers
from topics.layers import NER, TEXT

PASSWORD = secrets.token_hex(8)
RIGHTS: dict[str, dict[str, Any]] = {
    "owner": {"privileges": ["all"]},
    "reader": {"privileges": ["read"]},
    "writer": {"privileges": ["write"]},
    "indexer": {"privileges": ["index"]},
    "creator": {"privileges": ["read", "create"]},
    "partial": {"privileges": ["read", "write"], "field_security": {"grant": ["body*"]}},
    "blind": {"privileges": ["read"], "field_security": {"grant": ["secret"]}},
    "fenced": {"privileges": ["read", "write"], "query": {"match_none": {}}},
}


def elastic_apart(workspace: nodes.Workspace, host: nodes.Distribution) -> None:
    """Maven's distributions of OpenSearch have no security."""
    if host.product != "elasticsearch":
        return
    node = nodes.ElasticNode(workspace, host)
    secure(node.home / "config")
    node.start()
    node.wait_until_up()
    users: Any = {name: Elastic(node, "layers").signed_in(name, PASSWORD) for name in RIGHTS}
    users["owner"].create().index({"1": TEXT}, secret="kept")
    check_rights(users["reader"], users["writer"])
    ok(users["indexer"].put("more", "1", NER))
    fails(403, "unauthorized", users["creator"].put("no", "1", NER))
    for name in ("partial", "fenced"):
        fails(400, "level security", users[name].put("no", "1", NER))
    assert ok(users["partial"].get("ner", "1"))["spans"] == NER["spans"]
    fails(404, "its layers are []", users["blind"].get("ner", "1"))
    fails(404, "no document", users["fenced"].get("ner", "1"))
    source = ok(users["owner"].send("GET", "/layers/_source/1"))
    assert source["secret"] == "kept" and list(source["body"]["layers"]) == ["ner", "more"], source
    nodes.passed("a user who sees part of the index cannot change its layers")
    node.stop(signal.SIGKILL)


def secure(config: Path) -> None:
    """Gives each user a role of that name. Field-level security needs the trial licence."""
    settings = config / "elasticsearch.yml"
    settings.write_text(
        settings.read_text().replace("security.enabled: false", "security.enabled: true")
        + "xpack.license.self_generated.type: trial\n"
        + "xpack.security.authc.anonymous.roles: probe\n"
    )
    salt = secrets.token_bytes(32)
    digest = hashlib.pbkdf2_hmac("sha512", PASSWORD.encode(), salt, 1000, 32)
    credential = f"{{PBKDF2}}1000${encode(salt)}${encode(digest)}"
    roles = {name: {"indices": [{"names": ["layers"]} | each]} for name, each in RIGHTS.items()}
    roles["probe"] = {"cluster": ["monitor"]}
    for file, lines in {
        "roles.yml": [f"{name}:\n  {json.dumps(role)}" for name, role in roles.items()],
        "users": [f"{name}:{credential}" for name in RIGHTS],
        "users_roles": [f"{name}:{name}" for name in RIGHTS],
    }.items():
        (config / file).write_text("\n".join(lines) + "\n")
        (config / file).chmod(0o644)


def encode(data: bytes) -> str:
    return base64.b64encode(data).decode()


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
    check_own_routers(first, second)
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


def check_own_routers(first: nodes.Node, second: nodes.Node) -> None:
    """Each collection routes by the field "shelf", whose values name the implicit one's shards."""
    for name, shards in (("implicit", {"shards": "a,b"}), ("compositeId", {"numShards": 2})):
        client = Solr(first, name)
        settings = {"collection.configName": "papers", "router.name": name, "router.field": "shelf"}
        client.administer(action="CREATE", name=name, **settings, **shards)
        for shelf in "ab":
            client.index({shelf: TEXT}, shelf=shelf)
            fails(400, "give [_route_]", client.put("ner", shelf, NER))
            ok(Solr(second, name).put("ner", shelf, NER, _route_=shelf, commit="true"))
        assert client.hits("<PER>").keys() == {"a", "b"}
        assert first.ok("GET", f"/solr/{name}/select?q=*:*")["response"]["numFound"] == 2
    nodes.passed("layers follow a collection's own routing")


def solr_security() -> dict[str, Any]:
    salt = secrets.token_bytes(32)
    digest = hashlib.sha256(hashlib.sha256(salt + PASSWORD.encode()).digest()).digest()
    credential = f"{encode(digest)} {encode(salt)}"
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
