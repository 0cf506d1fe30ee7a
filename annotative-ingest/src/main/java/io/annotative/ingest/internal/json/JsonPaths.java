package io.annotative.ingest.internal.json;

import io.annotative.ingest.internal.FitNames;
import io.annotative.internal.FeatureNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The paths met so far, as a trie, so that a feature's name is built once and not per value. */
public final class JsonPaths {
  /** Bounds the trie's memory when keys are data, such as ids, and never come again. */
  private static final long MAX_BYTES = 32L << 20;

  private static final int NODE_BYTES = 160;
  private static final char[] NO_KEY = {};

  private Node root = new Node(FeatureNames.RECORD, "", false);
  private long bytes;

  /** Returns the path of a whole record. Call it for each record, as it may start a new trie. */
  public Node root() {
    if (bytes > MAX_BYTES) {
      root = new Node(FeatureNames.RECORD, "", false);
      bytes = 0;
    }
    return root;
  }

  /** One path. */
  public final class Node {
    /** The path's feature, such as {@code :a:[]:b:}. */
    public final String feature;

    /**
     * The last key as it was written; empty for an element, and for the many paths with indexes.
     */
    final char[] key;

    /** The feature for the last key at any depth, if that could not be taken for a path. */
    public final @Nullable String anywhere;

    private final boolean indexed;
    private @Nullable Map<String, Node> members;
    private @Nullable List<Node> elements;
    private @Nullable Node everyElement;

    private Node(String feature, String key, boolean indexed) {
      this.indexed = indexed;
      this.feature = FeatureNames.check(feature);
      this.key = key.isEmpty() ? NO_KEY : key.toCharArray();
      this.anywhere = key.isEmpty() || key.startsWith(":") ? null : FitNames.clean(key) + ":";
      bytes += NODE_BYTES + feature.length() + 4L * key.length();
    }

    public Node member(String name) {
      if (members == null) {
        members = new HashMap<>(4);
      }
      Node member = members.get(name);
      if (member == null) {
        member = new Node(feature + FitNames.clean(name) + ":", indexed ? "" : name, indexed);
        members.put(name, member);
      }
      return member;
    }

    Node element(int index) {
      if (elements == null) {
        elements = new ArrayList<>();
      }
      while (elements.size() <= index) {
        elements.add(new Node(feature + "[" + elements.size() + "]:", "", true));
      }
      return elements.get(index);
    }

    Node everyElement() {
      if (everyElement == null) {
        everyElement = new Node(feature + "[]:", "", false);
      }
      return everyElement;
    }
  }
}
