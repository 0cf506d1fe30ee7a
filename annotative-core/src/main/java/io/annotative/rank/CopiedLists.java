package io.annotative.rank;

import io.annotative.Hopper;
import io.annotative.Value;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.plan.ListSource;
import io.annotative.internal.plan.Plan;
import io.annotative.query.Expr;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An index that is no store, and so has no one list per feature. Each list that ranking asks for is
 * copied to the heap from the index's hits, once.
 */
final class CopiedLists implements ModelIndex, ListSource {
  private final IndexView view;
  private final Map<Expr, HeapList> copies = new ConcurrentHashMap<>();

  CopiedLists(IndexView view) {
    this.view = view;
  }

  private HeapList copy(Expr query) throws IOException {
    HeapList list = copies.get(query);
    if (list == null) {
      list = new HeapList();
      for (Hits hits = view.hits(query); hits.next(); ) {
        Value value = hits.value();
        list.add(hits.start(), hits.end(), value.kind(), value.bits());
      }
      copies.put(query, list);
    }
    return list;
  }

  @Override
  public IndexView view() {
    return view;
  }

  @Override
  public ListSource lists() {
    return this;
  }

  @Override
  public Plan plan(Expr query) throws IOException {
    HeapList hits = copy(query);
    return new Plan.Leaf(query.toString(), hits, hits.shape());
  }

  @Override
  public Hopper hopper(Expr query) throws IOException {
    return copy(query).hopper();
  }

  @Override
  public boolean hasGap(long start, long end) {
    return false;
  }

  @Override
  public Words words() {
    return view.words();
  }

  @Override
  public @Nullable AnnotationList list(String name) throws IOException {
    return view.hasFeature(name) ? copy(Expr.feature(name)) : null;
  }

  @Override
  public List<AnnotationList> layers(String feature) throws IOException {
    AnnotationList list = list(feature);
    return list == null ? List.of() : List.of(list);
  }

  @Override
  public List<AnnotationList> wordsWithPrefix(String prefix) {
    throw new UnsupportedOperationException("the view itself answers queries");
  }

  @Override
  public long addressLimit() {
    return view.addressLimit();
  }
}
