"""One way to speak of layers to every host, for the checks and the measurement."""

import base64
import copy
import io
import json
import shutil
import urllib.error
import urllib.parse
import urllib.request
import zipfile
from typing import Any

import nodes
import pages

Answer = tuple[int, Any]
SOLR_CONFIG = nodes.PLUGINS / "checks/solr-home/configsets/minimal"


class Client:
    """An index whose field "body" takes layers. A subclass has the requests of its host."""

    key: str

    def __init__(self, node: nodes.Node, name: str) -> None:
        self.node, self.name = node, name
        self.headers = {"Content-Type": "application/json"}

    def signed_in(self, user: str, password: str) -> "Client":
        other = copy.copy(self)
        token = base64.b64encode(f"{user}:{password}".encode()).decode()
        other.headers = self.headers | {"Authorization": f"Basic {token}"}
        return other

    def raw(self, method: str, path: str, body: Any = None, **url: Any) -> tuple[int, bytes]:
        if body is not None and not isinstance(body, bytes):
            body = json.dumps(body).encode()
        address = f"http://127.0.0.1:{self.node.port}{path}?{urllib.parse.urlencode(url)}"
        request = urllib.request.Request(address, body, self.headers, method=method)
        try:
            with nodes.NO_PROXY.open(request, timeout=nodes.PATIENCE_SECONDS) as response:
                return response.status, response.read()
        except urllib.error.HTTPError as error:
            return error.code, error.read()

    def send(self, method: str, path: str, body: Any = None, **url: Any) -> Answer:
        status, text = self.raw(method, path, body, **url)
        return status, json.loads(text) if text.startswith(b"{") else text.decode()


class Elastic(Client):
    key = "_id"

    def create(self, settings: Any = None, **mapping: Any) -> "Elastic":
        fields = {"body": {"type": "annotated"}} | mapping.pop("properties", {})
        settings = {"number_of_replicas": 0, "annotative.postings": True} | (settings or {})
        body = {"settings": settings, "mappings": {"properties": fields} | mapping}
        ok(self.send("PUT", f"/{self.name}", body))
        return self

    def remove(self) -> None:
        ok(self.send("DELETE", f"/{self.name}"))

    def index(self, values: dict[str, Any], **others: Any) -> None:
        lines = (({"index": {"_id": k}}, {"body": v} | others) for k, v in values.items())
        body = "".join(f"{json.dumps(a)}\n{json.dumps(b)}\n" for a, b in lines).encode()
        assert not ok(self.send("POST", f"/{self.name}/_bulk", body))["errors"]

    def values(self, keys: list[str]) -> dict[str, Any]:
        found = ok(self.send("POST", f"/{self.name}/_mget", {"ids": keys}))["docs"]
        return {each["_id"]: each["_source"]["body"] for each in found}

    def path(self, layer: str, key: str) -> str:
        return (
            f"/{self.name}/_annotations/{urllib.parse.quote(layer)}/{urllib.parse.quote(key, '')}"
        )

    def put(self, layer: str, key: str, body: Any, **url: Any) -> Answer:
        return self.send("PUT", self.path(layer, key), {"field": "body"} | body, **url)

    def get(self, layer: str, key: str, **url: Any) -> Answer:
        return self.send("GET", self.path(layer, key), **{"field": "body"} | url)

    def drop(self, layer: str, key: str, **url: Any) -> Answer:
        return self.send("DELETE", self.path(layer, key), field="body", **url)

    def bulk(self, items: list[Any], **url: Any) -> Answer:
        body = "".join(json.dumps(item) + "\n" for item in items).encode()
        return self.send("POST", f"/{self.name}/_annotations/_bulk", body, field="body", **url)

    def condition(self, answer: Any) -> dict[str, int]:
        return {"if_seq_no": answer["_seq_no"], "if_primary_term": answer["_primary_term"]}

    def commit(self) -> None:
        self.node.ok("POST", f"/{self.name}/_refresh")

    def hits(self, query: str) -> dict[str, list[str]]:
        gcl = {"field": "body", "query": query, "max_hits": 100}
        answer = self.node.ok("POST", f"/{self.name}/_search", {"query": {"gcl": gcl}, "size": 999})
        return {
            each["_id"]: [hit["text"] for hit in each["fields"]["gcl_hits"]]
            for each in answer["hits"]["hits"]
        }


class Solr(Client):
    key = "id"

    def create(self) -> "Solr":
        shutil.copytree(SOLR_CONFIG, self.node.home / self.name)
        self.node.ok("GET", f"/solr/admin/cores?action=CREATE&name={self.name}")
        return self.set_up()

    def create_collection(self, leaders: nodes.Node, followers: nodes.Node) -> "Solr":
        config = io.BytesIO()
        with zipfile.ZipFile(config, "w") as archive:
            for file in (SOLR_CONFIG / "conf").iterdir():
                archive.write(file, file.name)
        upload = f"/solr/admin/configs?action=UPLOAD&name={self.name}"
        self.node.ok("POST", upload, config.getvalue(), "application/octet-stream")
        self.administer(
            action="CREATE",
            name=self.name,
            numShards=2,
            createNodeSet=f"127.0.0.1:{leaders.port}_solr",
            **{"collection.configName": self.name},
        )
        self.set_up()
        for shard in ("shard1", "shard2"):
            node = f"127.0.0.1:{followers.port}_solr"
            self.administer(action="ADDREPLICA", collection=self.name, shard=shard, node=node)
        return self

    def administer(self, **url: Any) -> None:
        ok(self.send("GET", "/solr/admin/collections", waitForFinalState="true", **url))

    def set_up(self) -> "Solr":
        assert self.name == "papers", "the manual's page sets up no other"
        pages.run("solr-layers", self.node)
        return self

    def remove(self) -> None:
        unload = f"/solr/admin/cores?action=UNLOAD&core={self.name}&deleteInstanceDir=true"
        self.node.ok("GET", unload)

    def index(self, values: dict[str, Any], **others: Any) -> None:
        def stored(value: Any) -> Any:
            if isinstance(value, list):
                return [stored(each) for each in value if each is not None]
            return value if isinstance(value, str) else json.dumps(value)

        body = [{"id": k, "body_source": stored(v)} | others for k, v in values.items()]
        ok(self.send("POST", f"/solr/{self.name}/update", body))

    def values(self, keys: list[str]) -> dict[str, Any]:
        answer = ok(self.send("GET", f"/solr/{self.name}/get", ids=",".join(keys)))
        found = {}
        for each in answer["response"]["docs"]:
            values = [json.loads(v) if v.startswith("{") else v for v in each["body_source"]]
            found[each["id"]] = values[0] if len(values) == 1 else values
        return found

    def post(self, body: Any, **url: Any) -> Answer:
        return self.send("POST", f"/solr/{self.name}/annotations", body, **url)

    def put(self, layer: str, key: str, body: Any, **url: Any) -> Answer:
        return self.post({"field": "body"} | body, layer=layer, id=key, **url)

    def get(self, layer: str, key: str, **url: Any) -> Answer:
        url = {"field": "body", "layer": layer, "id": key} | url
        return self.send("GET", f"/solr/{self.name}/annotations", **url)

    def drop(self, layer: str, key: str, **url: Any) -> Answer:
        return self.put(layer, key, {"delete": True}, **url)

    def bulk(self, items: list[Any], **url: Any) -> Answer:
        return self.post(items, field="body", **url)

    def condition(self, answer: Any) -> dict[str, int]:
        return {"_version_": answer["_version_"]}

    def commit(self) -> None:
        ok(self.send("POST", f"/solr/{self.name}/update", {"commit": {}}))

    def hits(self, query: str) -> dict[str, list[str]]:
        url = {"q": "{!gcl f=body}" + query, "fl": "id,hits:[gcl limit=100]", "rows": 999}
        found = ok(self.send("GET", f"/solr/{self.name}/select", **url))["response"]["docs"]
        return {each["id"]: [hit["text"] for hit in each["hits"]] for each in found}


def ok(answer: Answer) -> Any:
    assert answer[0] < 300, answer
    return answer[1]


def fails(status: int, cause: str, answer: Answer) -> None:
    assert answer[0] == status and cause in str(answer[1]), f"not {status} {cause}: {answer}"
