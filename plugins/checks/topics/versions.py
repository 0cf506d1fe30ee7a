"""An unsupported version of a host is refused, with the reason."""

import subprocess

import host_versions
import nodes

UNSUPPORTED = {
    ("opensearch", 9): ("2.18.0", "OpenSearch"),
    ("opensearch", 10): ("3.2.0", "OpenSearch"),
    ("elasticsearch", 9): ("8.17.4", "Elasticsearch"),
    ("elasticsearch", 10): ("9.1.5", "Elasticsearch"),
    ("solr", 9): ("9.8.1", "Solr"),
}


def check_build(product: str, major: int) -> None:
    version, name = UNSUPPORTED[product, major]
    command = ["mvn", "--batch-mode", "--quiet", "--non-recursive", "-Dquick", "validate"]
    command += [f"-D{product}.version={version}", *(["-Dlucene10"] if major == 10 else [])]
    done = subprocess.run(command, cwd=nodes.PLUGINS, capture_output=True, text=True)
    assert done.returncode and f"is not for {name} {version}" in done.stdout, done.stdout
    nodes.passed(f"the build refuses {name} {version}")


def elastic_apart(_: nodes.Workspace, host: nodes.Distribution) -> None:
    """These hosts' installers refuse a zip that was built for another version."""
    check_build(host.product, host.major)


def solr_apart(_: nodes.Workspace) -> None:
    check_build("solr", 9)
    old = host_versions.Release("solr", UNSUPPORTED["solr", 9][0])
    with nodes.Workspace() as workspace:
        node = nodes.SolrNode(workspace, "old", *nodes.free_ports(1))
        at = node.command.index("-cp") + 1
        launcher = [
            entry
            for entry in node.command[at].split(":")
            if entry.endswith("/classes") or "/jetty" in entry
        ]
        node.command[at] = ":".join(launcher + old.jars())
        assert node.spawn(node.command).wait(nodes.PATIENCE_SECONDS), "the node did not fail"
        assert f"This is Solr {old.version} with Lucene 9.11" in node.log.read_text()
    nodes.passed(f"Solr {old.version} does not start with the jar, and says why")
