package io.annotative.queries.internal.postings;

import io.annotative.internal.cache.DecodedCache;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;

/**
 * A common span, such as a sentence, that is read from the cache once queries have earned it a
 * place there. Lucene decodes a whole block of payloads for each document that a query visits.
 */
public record CachedSpans(TermEntry term, LeafReader segment, String field, long visits)
    implements Occurrences {
  /** Visiting a document costs about as much as reading this many spans in a row. */
  private static final int VISIT = 16;

  private static final Map<IndexReader.CacheKey, DecodedCache> CACHES = new ConcurrentHashMap<>();

  /** Returns the term's occurrences, perhaps without values, for about so many documents. */
  public static Occurrences of(TermEntry term, LeafReader segment, String field, long visits) {
    return term.hasPayloads() && SpanTable.suits(term.count(), segment.maxDoc())
        ? new CachedSpans(term, segment, field, visits)
        : term;
  }

  @Override
  public PostingsEnum positions() throws IOException {
    IndexReader.CacheHelper core = segment.getCoreCacheHelper();
    int maxDoc = segment.maxDoc();
    SpanTable table =
        core == null
            ? null
            : cacheOf(core)
                .get(
                    new Term(field, term.found().term()),
                    SpanTable.class,
                    VISIT * visits,
                    4 * count(),
                    SpanTable.bytes(count(), maxDoc),
                    () -> SpanTable.read(term.positions(), maxDoc));
    return table != null ? table.postings() : term.positions();
  }

  private static DecodedCache cacheOf(IndexReader.CacheHelper core) {
    return CACHES.computeIfAbsent(
        core.getKey(),
        key -> {
          DecodedCache cache = new DecodedCache();
          core.addClosedListener(
              closed -> {
                CACHES.remove(closed);
                cache.clear();
              });
          return cache;
        });
  }

  @Override
  public DocIdSetIterator documents() throws IOException {
    return term.documents();
  }

  @Override
  public boolean hasPayloads() {
    return true;
  }

  @Override
  public long count() {
    return term.count();
  }
}
