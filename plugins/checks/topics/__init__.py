"""Checks by topic, which share the nodes that the hosts' checks start.

Each module here may have a function for any of these stages:

    elastic(node)                    one node of OpenSearch or Elasticsearch
    elastic_cluster(first, second)   two, of which the second only holds data
    elastic_survivor(first)          the same, after the second was killed
    elastic_apart(workspace, host)   no node runs, so the topic can set up its own
    solr(node)                       one node, with the core "docs" of the manual
    solr_cloud(first, second)        two, with the collection "docs" in two shards of two replicas
    solr_survivor(first)             the same, after the second was killed
    solr_apart(workspace)            no node runs
"""

import importlib
import pkgutil


def run(stage: str, *arguments: object) -> None:
    for topic in pkgutil.iter_modules(__path__):
        check = getattr(importlib.import_module(f"{__name__}.{topic.name}"), stage, None)
        if check:
            check(*arguments)
