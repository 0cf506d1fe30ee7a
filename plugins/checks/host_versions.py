"""Compiles the plugins with javac against the versions of hosts that the manual lists."""

import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import nodes

ROOT = nodes.PLUGINS.parent
CLASS_PATHS = nodes.PLUGINS / "target/versions"
ARTIFACTS = {
    "opensearch": ("org.opensearch", "opensearch"),
    "elasticsearch": ("org.elasticsearch", "elasticsearch"),
    "solr": ("org.apache.solr", "solr-core"),
}
LIBRARIES = ["annotative-core", "annotative-codec", "annotative-queries", "annotative-ingest"]

# What the plugin finds by reflection must be there too.
OPENSEARCH_PROBE = """package io.annotative.plugins.opensearch;
class Probe { public static void main(String[] args) { EngineConfigs.gettersBySetter(); } }
"""


def numbers(version: str) -> tuple[int, ...]:
    return tuple(int(part) for part in version.split("."))


@dataclass(frozen=True)
class Release:
    product: str
    version: str

    def __str__(self) -> str:
        return f"{self.product}-{self.version}"

    def jars(self) -> list[str]:
        resolve([self])
        return (CLASS_PATHS / str(self)).read_text().split(":")

    def lucene_major(self) -> int:
        return int(re.findall(r"/lucene-core-(\d+)", ":".join(self.jars()))[0])

    def has_folder(self, name: str) -> bool:
        """Follows plugins/pom.xml, for folders such as 9.2-9.3 and 9.5+."""
        if re.fullmatch(r"[\d.]+(\+|-[\d.]+)", name):
            first, last = name.replace("+", "-99.99").split("-")
            return numbers(first) <= numbers(self.version)[:2] <= numbers(last)
        return name in ("java", f"lucene{self.lucene_major()}")


def listed() -> list[Release]:
    page = (ROOT / "docs/plugin-versions.md").read_text()
    rows = re.findall(r"^\| (Solr|OpenSearch|Elasticsearch) [^|]*\|[^|]*\|(.*)", page, re.MULTILINE)
    return [
        Release(product.lower(), version)
        for product, cells in rows
        for version in re.findall(r"\d+\.\d+\.\d+", cells)
    ]


def pom(name: str, content: str) -> str:
    return (
        "<project><modelVersion>4.0.0</modelVersion><groupId>io.annotative</groupId>"
        f"<artifactId>{name}</artifactId><version>0</version><packaging>pom</packaging>"
        f"{content}</project>"
    )


def resolve(releases: list[Release]) -> None:
    """Has one run of Maven write the class paths that are not yet on disk."""

    def known(release: Release) -> bool:
        file = CLASS_PATHS / str(release)
        return file.exists() and all(Path(jar).exists() for jar in file.read_text().split(":"))

    missing = [release for release in releases if not known(release)]
    if not missing:
        return
    with tempfile.TemporaryDirectory() as folder:
        for release in missing:
            group, artifact = ARTIFACTS[release.product]
            dependency = (
                f"<dependencies><dependency><groupId>{group}</groupId><artifactId>{artifact}"
                f"</artifactId><version>{release.version}</version></dependency></dependencies>"
            )
            Path(folder, f"{release}.xml").write_text(pom(str(release), dependency))
        modules = "".join(f"<module>{release}.xml</module>" for release in missing)
        Path(folder, "pom.xml").write_text(pom("all", f"<modules>{modules}</modules>"))
        goal = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath"
        output = f"-Dmdep.outputFile={CLASS_PATHS}/${{project.artifactId}}"
        subprocess.run(["mvn", "--batch-mode", "--quiet", goal, output], cwd=folder, check=True)


def own_jars(release: Release) -> list[str]:
    """Returns the libraries' classes, and the jars that the plugins' build has beside them."""
    target = "target" if release.lucene_major() == 9 else "target/lucene10"
    repository = release.jars()[0].split("/org/")[0]
    parent = (ROOT / "pom.xml").read_text()
    found = [f"{ROOT}/{library}/{target}/classes" for library in LIBRARIES]
    for group, name in ("org/jspecify", "jspecify"), ("com/fasterxml/jackson/core", "jackson-core"):
        [version] = re.findall(rf"<artifactId>{name}</artifactId>\s*<version>(.*)<", parent)
        found.append(f"{repository}/{group}/{name}/{version}/{name}-{version}.jar")
    return found


def compiles(release: Release, output: Path) -> bool:
    """The shared part is compiled too, since it must link with the host's Lucene."""
    sources = [
        str(source)
        for module in ("shared", release.product)
        for folder in (nodes.PLUGINS / module / "src/main").iterdir()
        if release.has_folder(folder.name)
        for source in folder.rglob("*.java")
    ]
    jdk = nodes.java_home(release.lucene_major()) / "bin"
    path = ":".join([str(output), *own_jars(release), *release.jars()])
    quick = ["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-proc:none", "-nowarn"]
    commands = [[f"{jdk}/javac", *quick, "-encoding", "UTF-8", "-d", str(output), "-cp", path]]
    commands[0] += sources
    if release.product == "opensearch":
        (output / "Probe.java").write_text(OPENSEARCH_PROBE)
        commands[0].append(str(output / "Probe.java"))
        commands.append([f"{jdk}/java", "-cp", path, "io.annotative.plugins.opensearch.Probe"])
    for command in commands:
        done = subprocess.run(command, capture_output=True, text=True)
        if done.returncode:
            print(done.stderr, file=sys.stderr)
            return False
    return True


def main(prefixes: list[str]) -> None:
    releases = [each for each in listed() if str(each).startswith(tuple(prefixes or [""]))]
    if not releases:
        sys.exit(f"no such version; the manual lists {', '.join(map(str, listed()))}")
    resolve(releases)
    failed = []
    for release in releases:
        began = time.monotonic()
        with tempfile.TemporaryDirectory() as output:
            if compiles(release, Path(output)):
                nodes.passed(f"{release} compiles, in {time.monotonic() - began:.0f} s")
            else:
                failed.append(str(release))
                print(f"  FAILED  {release}", flush=True)
    if failed:
        sys.exit(f"the plugins do not compile for {', '.join(failed)}")


if __name__ == "__main__":
    main(sys.argv[1:])
