"""Runs the checks of the hosts named on the command line, or of all."""

import sys
import time

import corpus
import elastic_checks
import nodes
import solr_checks
import topics

HOSTS = [*nodes.DISTRIBUTIONS, "solr9"]


def main(names: list[str]) -> None:
    for name in names:
        if name not in HOSTS:
            sys.exit(f"no host {name}; the hosts are {', '.join(HOSTS)}")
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
