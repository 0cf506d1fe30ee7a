package io.annotative.ingest.annotate;

import io.annotative.Annotation;
import io.annotative.index.AnnotationSink;
import io.annotative.index.Extension;
import io.annotative.index.Hits;
import io.annotative.internal.Tasks;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adds a query's hits to a feature. It takes them, with the annotations that are there, in groups
 * that overlap, and hands over a whole group if some of it nests or is there already.
 */
record QueryAnnotator(Expr query, String name) implements Annotator {
  static final Comparator<Annotation> HIT_ORDER =
      Comparator.comparingLong(Annotation::start).thenComparingLong(hit -> -hit.end());

  @Override
  public Outcome annotate(AnnotationSink sink) throws IOException {
    return new Outcome(
        add(
            sink,
            name,
            () -> {
              Hits hits = sink.view().hits(query);
              return () -> next(hits);
            }));
  }

  /** Gives spans in {@link #HIT_ORDER}, and then null. */
  interface Spans {
    @Nullable Annotation next() throws IOException;
  }

  /** Adds spans, which may be asked for a second time, to a feature, and returns their number. */
  static long add(AnnotationSink sink, String name, Tasks.Task<Spans> spans) throws IOException {
    return sink.extend(
        name, (known, out) -> add(spans.call(), known.hits(Expr.feature(name)), out));
  }

  private static long add(Spans hits, Hits known, Extension.Output out) throws IOException {
    Annotation hit = hits.next();
    Annotation old = next(known);
    List<Annotation> group = new ArrayList<>();
    List<Annotation> added = new ArrayList<>();
    long count = 0;

    while (hit != null) {
      boolean anew = false;
      for (long end = -1; ; ) {
        int order = hit == null ? 1 : old == null ? -1 : HIT_ORDER.compare(hit, old);
        Annotation span = order <= 0 ? hit : old;
        if (span == null || (!group.isEmpty() && span.start() > end)) {
          break;
        }
        // A span that is there already may lie on any of the feature's lists.
        anew |= order == 0;
        anew |= !group.isEmpty() && group.get(group.size() - 1).contains(span);
        end = Math.max(end, span.end());
        group.add(span);
        if (order <= 0) {
          added.add(span);
          hit = hits.next();
        }
        old = order >= 0 ? next(known) : old;
      }
      count += added.size();
      if (!anew) {
        for (Annotation span : added) {
          out.add(span);
        }
      } else if (!added.isEmpty()) {
        out.addAmong(added, group);
      }
      group.clear();
      added.clear();
    }
    return count;
  }

  private static @Nullable Annotation next(Hits hits) throws IOException {
    return hits.next() ? hits.annotation() : null;
  }
}
