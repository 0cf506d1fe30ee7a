package io.annotative.queries;

import java.util.List;
import java.util.concurrent.Executor;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;

/** Searches each segment as a task of its own. */
final class SlicedSearcher extends IndexSearcher {
  SlicedSearcher(IndexReader reader, Executor executor) {
    super(reader, executor);
  }

  @Override
  protected LeafSlice[] slices(List<LeafReaderContext> leaves) {
    return slices(leaves, 1, 1);
  }
}
