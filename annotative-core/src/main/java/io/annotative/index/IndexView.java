package io.annotative.index;

import io.annotative.Internal;
import io.annotative.Value;
import io.annotative.internal.cache.DecodedCache;
import io.annotative.internal.list.ValueSummary;
import io.annotative.internal.query.aggregate.TableSource;
import io.annotative.internal.query.plan.IndexLists;
import io.annotative.internal.vector.VectorSet;
import io.annotative.query.Expr;
import io.annotative.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An unchanging view of an index of either kind. It may be shared between threads.
 *
 * <p>Every method that takes a query throws {@link io.annotative.query.InvalidQueryException} if it
 * would have endless hits. To bound a query's time or memory, run it in a {@link QueryContext}.
 */
public interface IndexView extends Closeable {
  /** Returns how the index splits and folds text. */
  Words words();

  /** Returns an address past all the content. Content starts at address 0. */
  long addressLimit();

  /** Returns the hits that start at or after {@code from} and end at or before {@code to}. */
  Hits hits(Expr query, long from, long to) throws IOException;

  /** Returns all the hits. */
  default Hits hits(Expr query) throws IOException {
    return hits(query, Long.MIN_VALUE, Long.MAX_VALUE);
  }

  /** Counts the hits. */
  long count(Expr query) throws IOException;

  /** Summarises the hits' values. */
  default Statistics statistics(Expr query) throws IOException {
    ValueSummary summary = new ValueSummary();
    for (Hits hits = hits(query); hits.next(); ) {
      Value value = hits.value();
      summary.add(value.kind(), value.bits());
    }
    return Statistics.of(summary);
  }

  /** Counts the hits of each distinct text: the commonest first, ties in code point order. */
  default List<Group> group(Expr query) throws IOException {
    return new GroupCounts(query).read(this);
  }

  /** Describes how the query would be run, one step a line. The wording may change. */
  String explain(Expr query) throws IOException;

  /**
   * Returns what a person reads at these addresses: a JSON string decoded, an object as JSON,
   * markup without its tags. The parts in different records are joined by line feeds.
   */
  String translate(long start, long end) throws IOException;

  /** Tells whether any annotation has this feature. */
  boolean hasFeature(String name) throws IOException;

  /** Returns the features that start with {@code prefix}, words too, in code point order. */
  Features features(String prefix) throws IOException;

  /** Returns the vector that a set has at an address, if it has one. */
  default Optional<float[]> vector(String name, long address) throws IOException {
    return Optional.ofNullable(vectorSet(name).get(address));
  }

  /**
   * Returns the record of plain text that starts at an address, with what stands before its first
   * word and after its last. For any other record it is empty.
   */
  @Internal
  default String plainRecord(long start) throws IOException {
    return "";
  }

  /** Returns the vectors of a set. */
  @Internal
  default VectorSet vectorSet(String name) throws IOException {
    return VectorSet.EMPTY;
  }

  /** Returns the names of the sets that have vectors, in order. */
  @Internal
  default List<String> vectorNames() throws IOException {
    return List.of();
  }

  /** Returns what the index remembers of its annotators and models. */
  @Internal
  default Map<String, String> properties() throws IOException {
    return Map.of();
  }

  /** Returns the lists that ranking reads. Keep the result, which may hold copies of them. */
  @Internal
  default IndexLists indexLists() {
    return new CopiedLists(this, DecodedCache.sharedCapacity());
  }

  /** Returns a query as the index runs it, so that each of its parts can be run alone. */
  @Internal
  default Expr asRun(Expr query) throws IOException {
    return NameReadings.settle(this, query);
  }

  /** Tells whether a link to an address from 0 up has a target. */
  @Internal
  default boolean holds(long address) {
    return address < addressLimit();
  }

  /** Returns the index as groups and sorts read it. */
  @Internal
  default TableSource tables() {
    return HitsRegion.whole(this);
  }

  /**
   * Returns where the document that holds an address starts, or 0 if the index has no documents. No
   * hit crosses from before there, and links count from there.
   */
  @Internal
  default long origin(long address) throws IOException {
    return 0;
  }

  /** A forward cursor over features, which starts before the first. */
  interface Features {
    /** Moves to the next feature, and tells whether there was one. */
    boolean next() throws IOException;

    /** Returns its name. */
    String name();

    /** Counts its annotations. */
    long count() throws IOException;
  }
}
