"""Installs, starts and stops the hosts' nodes. Every address here is loopback."""

import contextlib
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import urllib.error
import urllib.request
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

PLUGINS = Path(__file__).resolve().parent.parent
NOBODY = 65534
PATIENCE_SECONDS = 180
QUICK_JVM = "-Xms512m -Xmx512m -XX:TieredStopAtLevel=1"
NO_PROXY = urllib.request.build_opener(urllib.request.ProxyHandler({}))
CHOSEN_VERSIONS: dict[tuple[str, int], str] = {}


def java_home(major: int) -> Path:
    if major == 10:
        return Path(os.environ["JDK21"])
    return Path(os.environ.get("JAVA_HOME") or Path(shutil.which("java") or "").resolve().parents[1])


def host_version(product: str, major: int) -> str:
    """Returns the version that the command line chose for a host, or else the build's default."""
    pom = (PLUGINS / "pom.xml").read_text()
    default = str(re.findall(f"<{product}.version>(.*)<", pom)[major - 9])
    return CHOSEN_VERSIONS.get((product, major), default)


def free_ports(count: int) -> list[int]:
    with contextlib.ExitStack() as stack:
        sockets = [stack.enter_context(socket.socket()) for _ in range(count)]
        for each in sockets:
            each.bind(("127.0.0.1", 0))
        return [each.getsockname()[1] for each in sockets]


def wait_for(what: str, condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"gave up waiting for {what}")
        time.sleep(0.25)


class Workspace:
    """A temporary folder. Leaving it stops its nodes and, after a failure, shows their logs."""

    def __enter__(self) -> "Workspace":
        for ending in (signal.SIGTERM, signal.SIGHUP):
            signal.signal(ending, lambda number, _: sys.exit(128 + number))
        self.path = Path(tempfile.mkdtemp(prefix="annotative-nodes-"))
        self.path.chmod(0o755)
        self.nodes: list[Node] = []
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        for node in self.nodes:
            node.stop(signal.SIGKILL)
            if failure and node.log.exists():
                lines = node.log.read_text(errors="replace").splitlines()
                print(f"--- {node.log.name}", *lines[-60:], sep="\n", file=sys.stderr)
        shutil.rmtree(self.path)


class Node:
    """A server in a process group of its own."""

    command: list[str]
    probe: str

    def __init__(self, workspace: Workspace, name: str, port: int) -> None:
        self.home = workspace.path / name
        self.log = workspace.path / f"{name}.log"
        self.port = port
        self.options: dict[str, Any] = {}
        self.process: subprocess.Popen[bytes] | None = None
        workspace.nodes.append(self)

    def spawn(self, command: list[str]) -> subprocess.Popen[bytes]:
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(
                command, cwd=self.home, stdin=subprocess.DEVNULL, stdout=log, stderr=log,
                start_new_session=True, **self.options)
        return self.process

    def start(self) -> None:
        self.spawn(self.command)

    def wait_until_up(self) -> None:
        def answers() -> bool:
            if self.process is None or self.process.poll() is not None:
                raise RuntimeError(f"{self.home.name} has stopped")
            try:
                return self.send("GET", self.probe)[0] == 200
            except (OSError, ValueError):
                return False

        wait_for(self.home.name, answers)

    def stop(self, how: int = signal.SIGTERM) -> None:
        if self.process is not None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self.process.pid, how)
            self.process.wait(PATIENCE_SECONDS)
            self.process = None

    def send(self, method: str, path: str, body: Any = None,
             content_type: str = "application/json") -> tuple[int, Any]:
        if body is not None and not isinstance(body, bytes):
            body = json.dumps(body).encode()
        request = urllib.request.Request(
            f"http://127.0.0.1:{self.port}{path}", body, {"Content-Type": content_type},
            method=method)
        try:
            with NO_PROXY.open(request, timeout=PATIENCE_SECONDS) as response:
                return response.status, json.load(response)
        except urllib.error.HTTPError as error:
            return error.code, json.load(error)

    def ok(self, method: str, path: str, body: Any = None,
           content_type: str = "application/json") -> Any:
        status, answer = self.send(method, path, body, content_type)
        assert status < 300, f"{method} {path}: {status} {answer}"
        return answer

    def refuses(self, cause: str, method: str, path: str, body: Any) -> None:
        status, answer = self.send(method, path, body)
        assert status == 400 and cause in json.dumps(answer), f"not {cause}: {status} {answer}"


@dataclass(frozen=True)
class Distribution:
    """A version of OpenSearch or Elasticsearch, by the Lucene major version that it uses."""

    product: str
    major: int

    @property
    def version(self) -> str:
        return host_version(self.product, self.major)

    @property
    def target(self) -> Path:
        return PLUGINS / self.product / ("target" if self.major == 9 else "target/lucene10")

    @property
    def plugin(self) -> Path:
        return self.target / f"annotative-{self.product}-{self.version}.zip"

    def fetch(self) -> Path:
        return self.fetch_zip(
            f"org.{self.product}.distribution.integ-test-zip", self.product, self.version)

    def fetch_zip(self, group: str, artifact: str, version: str) -> Path:
        archive = self.target / "host" / f"{artifact}-{version}.zip"
        if not archive.exists():
            subprocess.run(
                ["mvn", "--batch-mode", "--quiet", "--non-recursive", "dependency:copy",
                 f"-Dartifact={group}:{artifact}:{version}:zip",
                 f"-DoutputDirectory={archive.parent}"], cwd=PLUGINS.parent, check=True)
        return archive


DISTRIBUTIONS = {
    "opensearch2": Distribution("opensearch", 9),
    "opensearch3": Distribution("opensearch", 10),
    "elasticsearch8": Distribution("elasticsearch", 9),
    "elasticsearch9": Distribution("elasticsearch", 10),
}


class ElasticNode(Node):
    """A node of OpenSearch or Elasticsearch. One that joins a master only holds data."""

    probe = "/_cluster/health?wait_for_status=yellow&timeout=1s"

    def __init__(self, workspace: Workspace, host: Distribution,
                 master: "ElasticNode | None" = None, jvm: str = QUICK_JVM,
                 plugin: Path | None = None) -> None:
        port, self.transport = free_ports(2)
        super().__init__(workspace, "second" if master else "first", port)
        self.host = host
        with zipfile.ZipFile(host.fetch()) as archive:
            for entry in archive.infolist():
                Path(archive.extract(entry, workspace.path)).chmod(0o755)
        (workspace.path / f"{host.product}-{host.version}").rename(self.home)
        self.configure(master)
        (self.home / "tmp").mkdir()
        prefix = "OPENSEARCH" if host.product == "opensearch" else "ES"
        self.options["env"] = {
            "PATH": os.defpath, "HOME": str(self.home), f"{prefix}_TMPDIR": f"{self.home}/tmp",
            f"{prefix}_JAVA_HOME": str(java_home(host.major)), f"{prefix}_JAVA_OPTS": jvm}
        self.install(plugin or host.plugin)
        self.command = [f"bin/{host.product}"]

    def install(self, plugin: Path) -> None:
        copy = shutil.copy(plugin, self.home)
        self.hand_over()
        installer = [f"bin/{self.host.product}-plugin", "install", "--batch", f"file://{copy}"]
        assert self.spawn(installer).wait() == 0, f"the installer refused {plugin.name}"
        self.process = None

    def hand_over(self) -> None:
        """Both hosts refuse to run as root, so then the node and its files are nobody's."""
        if os.geteuid() == 0:
            for path in [self.home, *self.home.rglob("*")]:
                os.chown(path, NOBODY, NOBODY)
            self.options.update(user=NOBODY, group=NOBODY, extra_groups=[])

    def configure(self, master: "ElasticNode | None") -> None:
        settings: dict[str, object] = {
            "node.name": self.home.name,
            "network.host": "127.0.0.1",
            "http.port": self.port,
            "path.repo": str(self.home / "snapshots"),
            "transport.port": self.transport,
            "discovery.seed_hosts": [f"127.0.0.1:{(master or self).transport}"],
            "cluster.routing.allocation.disk.threshold_enabled": False,
        }
        if master:
            settings["node.roles"] = ["data"]
        else:
            role = "cluster_manager" if self.host.product == "opensearch" else "master"
            settings[f"cluster.initial_{role}_nodes"] = [self.home.name]
        if self.host.product == "elasticsearch":
            for feature in ("xpack.security", "telemetry.metrics", "telemetry.tracing"):
                settings[f"{feature}.enabled"] = False
        (self.home / "config" / f"{self.host.product}.yml").write_text(
            "".join(f"{key}: {json.dumps(value)}\n" for key, value in settings.items()))


class SolrNode(Node):
    """A Solr node with the plugin in its home's lib folder, and not on its class path."""

    probe = "/solr/admin/cores"

    def __init__(self, workspace: Workspace, name: str, port: int, *properties: str,
                 plugin: Path | None = None) -> None:
        super().__init__(workspace, name, port)
        shutil.copytree(PLUGINS / "checks/solr-home", self.home)
        (self.home / "lib").mkdir()
        built = PLUGINS / f"solr/target/annotative-solr-{host_version('solr', 9)}.jar"
        shutil.copy(plugin or built, self.home / "lib")
        self.command = java(
            "solr", "io.annotative.plugins.nodes.SolrNode",
            f"-Dsolr.solr.home={self.home}", f"-Dsolr.install.dir={self.home}",
            f"-Dsolr.log.dir={self.home}/logs", f"-Djetty.port={port}", "-Dsolr.jetty.host=127.0.0.1",
            "-Djava.security.egd=file:/dev/./urandom", *properties)


class ZooKeeper(Node):
    """The coordinator of a Solr cloud."""

    def __init__(self, workspace: Workspace, port: int) -> None:
        super().__init__(workspace, "zookeeper", port)
        self.home.mkdir()
        (self.home / "zoo.cfg").write_text(
            f"dataDir={self.home}\nclientPort={port}\nclientPortAddress=127.0.0.1\n"
            "admin.enableServer=false\n")
        self.command = [*java("solr", "org.apache.zookeeper.server.ZooKeeperServerMain"), "./zoo.cfg"]


def java(classpath: str, program: str, *properties: str) -> list[str]:
    """Returns the command for a program on one of the nodes module's class paths."""
    target = PLUGINS / "nodes/target"
    jars = (target / f"{classpath}.classpath").read_text()
    return [f"{java_home(9)}/bin/java", *QUICK_JVM.split(), *properties,
            "-cp", f"{target}/classes:{jars}", program]


def postings_formats(folder: Path) -> set[str]:
    """Names the postings formats that wrote the segments below a folder, compound or not."""
    names = b""
    for path in folder.rglob("_*"):
        with contextlib.suppress(FileNotFoundError):  # A merge's inputs may just be going.
            names += b" " + (path.read_bytes() if path.suffix == ".cfe" else path.name.encode())
    return {name.decode() for name in re.findall(rb"_([A-Za-z0-9]+)_\d+\.tim", names)}


def passed(what: str) -> None:
    print(f"  ok  {what}", flush=True)
