package io.annotative.queries.internal;

import io.annotative.codec.internal.ColumnarPostings;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.list.Partition;
import io.annotative.internal.query.eval.Evaluator;
import io.annotative.internal.query.plan.ListSource;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.jspecify.annotations.Nullable;

/**
 * A query planned over a whole segment at once, on the annotative format's own lists.
 *
 * @param evaluator the plan
 * @param partition where the documents lie
 * @param operands how many operands the query has
 */
record DensePlan(Evaluator evaluator, Partition partition, int operands) {
  /** Returns null if the postings are another format's, are wrapped, or hold none of the terms. */
  static @Nullable DensePlan of(Terms terms, QueryTerms query) throws IOException {
    Opener opener = new Opener();
    TermLookup<AnnotationList> lists = new TermLookup<>(terms.iterator(), query, opener);
    Partition partition = opener.partition;
    return opener.foreign || partition == null
        ? null
        : new DensePlan(
            Evaluator.of(query.expr(), new Source(query, lists, partition)),
            partition,
            query.operands());
  }

  private static final class Opener implements TermLookup.Opener<AnnotationList> {
    @Nullable Partition partition;
    boolean foreign;

    @Override
    public @Nullable AnnotationList open(TermsEnum dictionary, @Nullable String prefix)
        throws IOException {
      if (!foreign
          && dictionary.postings(null, PostingsEnum.PAYLOADS) instanceof ColumnarPostings own) {
        partition = own.partition();
        // A token stream can repeat a position or nest one term's spans, which a list cannot.
        return own.minimal() ? own.list() : HeapList.copyOf(own.list());
      }
      foreign = true;
      return null;
    }
  }

  private record Source(QueryTerms query, TermLookup<AnnotationList> lists, Partition partition)
      implements ListSource {
    @Override
    public Words words() {
      return query.words();
    }

    @Override
    public List<String> split(String text) {
      return query.split(text);
    }

    @Override
    public @Nullable AnnotationList list(String name) {
      return lists.exact(name);
    }

    @Override
    public List<AnnotationList> levels(String feature) {
      return lists.levels(feature);
    }

    @Override
    public List<AnnotationList> wordsWithPrefix(String prefix) {
      return lists.prefixed(prefix);
    }

    @Override
    public long addressLimit() {
      return partition.limit();
    }
  }
}
