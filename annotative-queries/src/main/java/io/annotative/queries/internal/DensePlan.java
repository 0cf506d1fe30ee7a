package io.annotative.queries.internal;

import io.annotative.codec.internal.ColumnarPostings;
import io.annotative.internal.QueryScope;
import io.annotative.internal.column.Columns;
import io.annotative.internal.list.AddressSet;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.HeapList;
import io.annotative.internal.list.Partition;
import io.annotative.internal.query.eval.Evaluator;
import io.annotative.internal.query.pattern.FeatureUnion;
import io.annotative.internal.query.pattern.TermSet;
import io.annotative.internal.query.plan.ListSource;
import io.annotative.internal.query.plan.Plan;
import io.annotative.internal.query.plan.Planner;
import io.annotative.queries.internal.postings.Occurrences;
import io.annotative.queries.internal.postings.TermEntry;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.PostingsEnum;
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
  static @Nullable DensePlan of(SegmentTerms terms) throws IOException {
    QueryTerms query = terms.query;
    Source source = open(terms);
    if (source == null) {
      return null;
    }
    Evaluator evaluator = Evaluator.ofFinite(query.expr(), source);
    return source.foreign ? null : new DensePlan(evaluator, source.partition, query.operands());
  }

  private static @Nullable Source open(SegmentTerms terms) throws IOException {
    TermEntry sample = anyTerm(terms);
    ColumnarPostings own = sample == null ? null : sample.columnar();
    return sample == null || own == null
        ? null
        : new Source(terms, own.partition(sample.count()), FieldColumns.of(terms, own));
  }

  /** Returns the lists on which some parts of the terms' query can be planned, or null as above. */
  static @Nullable ListSource lists(SegmentTerms terms, List<Expr> parts) throws IOException {
    Source source = open(terms);
    for (int i = 0; source != null && i < parts.size(); i++) {
      Planner.planChecked(parts.get(i), source);
    }
    return source == null || source.foreign ? null : source;
  }

  /** Returns the plan, if columns answer all of it. */
  Plan.@Nullable Columnar columnar() {
    List<Plan> levels = evaluator.levels();
    return levels.size() == 1 && levels.get(0) instanceof Plan.Columnar whole ? whole : null;
  }

  /** Returns about how many documents have a hit. */
  long documents() {
    long estimate = 1;
    for (Plan level : evaluator.levels()) {
      estimate = Math.min(partition.documents(), estimate + level.shape().estimate());
    }
    return estimate;
  }

  private static @Nullable TermEntry anyTerm(SegmentTerms terms) throws IOException {
    if (terms.rarestRequired() != null) {
      return terms.rarestRequired();
    }
    List<TermEntry> found = terms.named();
    for (Iterator<String> prefixes = terms.query.prefixes.iterator();
        found.isEmpty() && prefixes.hasNext(); ) {
      found = terms.prefixed(prefixes.next());
    }
    for (int i = 0; found.isEmpty() && i < terms.query.patterns.size(); i++) {
      found = terms.patterns().of(terms.query.patterns.get(i));
    }
    return found.isEmpty() ? null : found.get(0);
  }

  private static final class Source extends TermsSource {
    /** A prefix's shorter lists are merged as the dictionary passes them. */
    private static final int SHORT_LIST = 512;

    final Partition partition;

    /** Whether some term, such as a late one that reaches past its document, has no list here. */
    boolean foreign;

    private @Nullable PostingsEnum reused;

    private final @Nullable Columns columns;
    private final Map<String, FeatureUnion> unions = new HashMap<>(0);

    Source(SegmentTerms terms, Partition partition, @Nullable Columns columns) {
      super(terms);
      this.partition = partition;
      this.columns = columns;
    }

    @Override
    public @Nullable Columns columns() {
      return columns;
    }

    @Override
    @Nullable AnnotationList listOf(Occurrences term) throws IOException {
      return listOf(term.positions());
    }

    private @Nullable AnnotationList listOf(PostingsEnum postings) throws IOException {
      if (postings instanceof ColumnarPostings own) {
        // A token stream can repeat a position or nest one term's spans, which a list cannot.
        return own.minimal() ? own.list() : HeapList.copyOf(own.list());
      }
      foreign = true;
      return null;
    }

    @Override
    public List<AnnotationList> wordsWithPrefix(String prefix) throws IOException {
      List<AnnotationList> lists = new ArrayList<>();
      AddressSet rare = new AddressSet("the words of " + prefix + "*");
      terms.forEachWord(
          prefix,
          word ->
              add(word.postings(reused, PostingsEnum.PAYLOADS), word.totalTermFreq(), rare, lists));
      return withRare(lists, rare);
    }

    @Override
    public List<AnnotationList> wordsIn(TermSet pattern) throws IOException {
      List<AnnotationList> lists = new ArrayList<>();
      AddressSet rare = new AddressSet("the words of " + pattern.label());
      for (TermEntry word : terms.patterns().of(pattern)) {
        QueryScope.tick();
        add(word.postings(reused, PostingsEnum.PAYLOADS), word.count(), rare, lists);
      }
      return withRare(lists, rare);
    }

    private void add(PostingsEnum word, long count, AddressSet rare, List<AnnotationList> lists)
        throws IOException {
      boolean merged =
          count <= SHORT_LIST && word instanceof ColumnarPostings own && own.addPointsTo(rare);
      reused = merged ? word : null;
      AnnotationList list = merged ? null : listOf(word);
      if (list != null) {
        lists.add(list);
      }
    }

    private static List<AnnotationList> withRare(List<AnnotationList> lists, AddressSet rare) {
      if (!rare.isEmpty()) {
        lists.add(rare.toList());
      }
      return lists;
    }

    @Override
    public FeatureUnion featuresIn(TermSet pattern) throws IOException {
      FeatureUnion union = unions.get(pattern.key());
      if (union == null) {
        union = terms.patterns().merge(pattern, membersOf(pattern));
        unions.put(pattern.key(), union);
      }
      return union;
    }

    @Override
    public List<HeapList> levelsIn(TermSet pattern) throws IOException {
      return featuresIn(pattern).levels();
    }

    @Override
    public long addressLimit() {
      return partition.limit();
    }

    @Override
    public Partition partition() {
      return partition;
    }
  }
}
