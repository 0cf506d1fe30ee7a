package io.annotative.plugins.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The words that requests for layers borrow from their host. */
public enum LayerDialect {
  /** OpenSearch and Elasticsearch. */
  ELASTIC("_id", "routing"),
  /** Solr. */
  SOLR("id", "_route_");

  private static final String VERSION = "_version_";
  private static final String IF_NUMBER = "if_seq_no";
  private static final String IF_TERM = "if_primary_term";

  final String id;
  final String routing;

  LayerDialect(String id, String routing) {
    this.id = id;
    this.routing = routing;
  }

  /** Returns the keys of a request that may also come as parameters of its URL. */
  public List<String> parameters() {
    List<String> keys = new ArrayList<>(List.of(id, "layer", "field", routing));
    keys.addAll(this == SOLR ? List.of(VERSION) : List.of(IF_NUMBER, IF_TERM));
    return keys;
  }

  /** Returns the revision that a request insists on, if any. */
  @Nullable Revision expected(Map<?, ?> request) {
    if (this == SOLR) {
      long version = request.get(VERSION) == null ? 0 : whole(request, VERSION);
      // To Solr, 0 asks for nothing and 1 only that the document exists.
      return version <= 1 ? null : new Revision(version, 0);
    } else if ((request.get(IF_NUMBER) == null) != (request.get(IF_TERM) == null)) {
      throw new IllegalArgumentException("[if_seq_no] and [if_primary_term] go together");
    }
    return request.get(IF_NUMBER) == null
        ? null
        : new Revision(whole(request, IF_NUMBER), whole(request, IF_TERM));
  }

  static long whole(Map<?, ?> request, String key) {
    String given = String.valueOf(request.get(key));
    try {
      long number = Long.parseLong(given);
      if (number >= 0) {
        return number;
      }
    } catch (NumberFormatException e) {
      // It gets the same message as a negative number.
    }
    throw new IllegalArgumentException("[" + key + "] is a whole number from 0, not " + given);
  }

  Map<String, Object> describe(Revision revision) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put(this == SOLR ? VERSION : "_seq_no", revision.number());
    if (this == ELASTIC) {
      members.put("_primary_term", revision.term());
    }
    return members;
  }
}
