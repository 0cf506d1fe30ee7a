"""Runs the checks of the hosts named on the command line, or of all."""

import sys
import time

import corpus
import elastic_checks
import nodes
import solr_checks
import topics

HOSTS = [*nodes.DISTRIBUTIONS, "solr9"]


def choose(argument: str) -> str:
    """Returns the host of HOST or HOST=VERSION, and notes the version."""
    name, _, version = argument.partition("=")
    if name not in HOSTS:
        sys.exit(f"no host {name}; the hosts are {', '.join(HOSTS)}")
    if version:
        host = nodes.DISTRIBUTIONS.get(name)
        nodes.CHOSEN_VERSIONS[(host.product, host.major) if host else ("solr", 9)] = version
    return name


def main(arguments: list[str]) -> None:
    names = [choose(argument) for argument in arguments]
    with nodes.Workspace() as workspace:
        expected = corpus.Expected(workspace)
    for name in names or HOSTS:
        began = time.monotonic()
        print(name, flush=True)
        with nodes.Workspace() as workspace:
            if name == "solr9":
                solr_checks.run(workspace, expected)
            else:
                elastic_checks.run(workspace, nodes.DISTRIBUTIONS[name], expected)
        with nodes.Workspace() as workspace:
            if name == "solr9":
                topics.run("solr_apart", workspace)
            else:
                topics.run("elastic_apart", workspace, nodes.DISTRIBUTIONS[name])
        print(f"{name} passed in {time.monotonic() - began:.0f} s", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
