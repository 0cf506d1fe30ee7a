package io.annotative.index;

import io.annotative.Hopper;
import io.annotative.Value;
import io.annotative.internal.QueryScope;
import io.annotative.internal.Tasks;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.query.plan.IndexLists;
import io.annotative.internal.query.plan.ListSource;
import io.annotative.internal.query.plan.Plan;
import io.annotative.query.Expr;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The lists of an index that has no one list per feature, copied to the heap from its hits. The few
 * that describe a ranking model are kept. Those of terms and filters are kept within a budget, and
 * the one that was used longest ago goes first.
 */
final class CopiedLists implements IndexLists, ListSource {
  /** What a copy takes beside its columns and the characters of its query. */
  private static final int ENTRY_BYTES = 256;

  private record Copy(HeapList list, long bytes) {}

  private final IndexView view;
  private final long budget;
  private final Map<Expr, HeapList> lasting = new ConcurrentHashMap<>();

  // Guarded by this.
  private final Map<Expr, Copy> recent = new LinkedHashMap<>(16, 0.75f, true);
  private long recentBytes;

  CopiedLists(IndexView view, long budget) {
    this.view = view;
    this.budget = budget;
  }

  private HeapList copy(Expr query) throws IOException {
    HeapList list = new HeapList();
    for (Hits hits = view.hits(query); hits.next(); ) {
      Value value = hits.value();
      list.add(hits.start(), hits.end(), value.kind(), value.bits());
      QueryScope.checkBytes("a copy of a list", list.ramBytesUsed());
    }
    return list;
  }

  private HeapList lasting(Expr query) throws IOException {
    HeapList list = lasting.get(query);
    if (list == null) {
      list = copy(query);
      lasting.put(query, list);
    }
    return list;
  }

  private HeapList recent(Expr query) throws IOException {
    synchronized (this) {
      Copy known = recent.get(query);
      if (known != null) {
        return known.list();
      }
    }
    HeapList list = copy(query);
    keep(
        query, new Copy(list, list.ramBytesUsed() + ENTRY_BYTES + 16L * query.toString().length()));
    return list;
  }

  private synchronized void keep(Expr query, Copy copy) {
    if (copy.bytes() <= budget && recent.putIfAbsent(query, copy) == null) {
      recentBytes += copy.bytes();
      for (Iterator<Copy> oldest = recent.values().iterator();
          recentBytes > budget;
          oldest.remove()) {
        recentBytes -= oldest.next().bytes();
      }
    }
  }

  /** The view guards each of its own calls, and a copy needs no file. */
  @Override
  public <T> T read(Tasks.Task<T> task) throws IOException {
    return task.call();
  }

  @Override
  public ListSource source() {
    return this;
  }

  @Override
  public Plan plan(Expr query) throws IOException {
    HeapList hits = recent(query);
    return new Plan.Leaf("the query's hits", hits, hits.shape());
  }

  @Override
  public Hopper hopper(Expr query) throws IOException {
    return lasting(query).hopper();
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
    return view.hasFeature(name) ? lasting(Expr.feature(name)) : null;
  }

  @Override
  public @Nullable AnnotationList oneOfMany(String name) throws IOException {
    return view.hasFeature(name) ? recent(Expr.feature(name)) : null;
  }

  @Override
  public List<AnnotationList> levels(String feature) throws IOException {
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
