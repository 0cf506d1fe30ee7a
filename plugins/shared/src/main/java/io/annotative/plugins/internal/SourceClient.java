package io.annotative.plugins.internal;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What layers ask of one index of OpenSearch or Elasticsearch, with the caller's own rights. A
 * batch answers as one of {@link LayerStore} does.
 */
public interface SourceClient {
  /** Where a document is. */
  record Address(String id, @Nullable String routing) {}

  /**
   * A document.
   *
   * @param index the index that holds it, which is no alias
   * @param json its source, or null if the index keeps none
   */
  record Source(String index, Address address, Revision revision, @Nullable String json) {}

  /** Sends a get. */
  Source get(Address address);

  /** Sends a bulk of updates that run {@link SourceStore#peek} and return the source. */
  List<Outcome<Source>> peek(List<Address> addresses);

  /** Indexes documents with no pipeline, each on condition that it still has its revision. */
  List<Outcome<Revision>> index(List<Source> sources);

  /** Returns the mapping of an index that a source came from. */
  Map<String, ?> mapping(String index);
}
