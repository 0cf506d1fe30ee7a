package io.annotative.queries.internal;

import io.annotative.internal.QueryScope;
import io.annotative.internal.exact.TextShapes;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Partition;
import io.annotative.internal.query.pattern.FeatureUnion;
import io.annotative.internal.query.pattern.TermSet;
import io.annotative.internal.query.plan.ListSource;
import io.annotative.internal.query.plan.TextMatcher;
import io.annotative.queries.internal.postings.Occurrences;
import io.annotative.queries.internal.postings.TermEntry;
import io.annotative.query.Expr;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the planner a segment's terms, as the lists that a subclass makes of them. */
abstract class TermsSource implements ListSource {
  final SegmentTerms terms;

  TermsSource(SegmentTerms terms) {
    this.terms = terms;
  }

  /** Returns null if the list is empty. */
  abstract @Nullable AnnotationList listOf(Occurrences term) throws IOException;

  final List<AnnotationList> listsOf(List<? extends Occurrences> all) throws IOException {
    List<AnnotationList> lists = new ArrayList<>(all.size());
    for (Occurrences term : all) {
      AnnotationList list = listOf(term);
      if (list != null) {
        lists.add(list);
      }
    }
    return lists;
  }

  /** Returns the lists of the features that fit a pattern, with their names. */
  final List<FeatureUnion.Member> membersOf(TermSet pattern) throws IOException {
    List<FeatureUnion.Member> members = new ArrayList<>();
    for (TermEntry term : terms.patterns().of(pattern)) {
      QueryScope.tick();
      AnnotationList list = listOf(term);
      if (list != null) {
        members.add(new FeatureUnion.Member(PatternTerms.featureOf(term), list));
      }
    }
    return members;
  }

  @Override
  public final Words words() {
    return terms.query.words();
  }

  @Override
  public final List<String> split(String text) {
    return terms.query.split(text);
  }

  @Override
  public final @Nullable AnnotationList list(String name) throws IOException {
    TermEntry term = terms.exact(name);
    return term == null ? null : listOf(term);
  }

  @Override
  public final List<AnnotationList> levels(String feature) throws IOException {
    return listsOf(terms.levels(feature));
  }

  @Override
  public List<AnnotationList> wordsWithPrefix(String prefix) throws IOException {
    return listsOf(terms.gathered(prefix));
  }

  @Override
  public List<AnnotationList> wordsIn(TermSet pattern) throws IOException {
    return listsOf(terms.patterns().gathered(pattern));
  }

  @Override
  public List<? extends AnnotationList> levelsIn(TermSet pattern) throws IOException {
    return listsOf(terms.patterns().gathered(pattern));
  }

  @Override
  public final TextMatcher.Factory textMatchers(Expr.TextTest test) throws IOException {
    DocumentTexts texts = terms.query.texts();
    if (texts == null) {
      return ShapeMatcher.over(this, test, terms.query.valueWords());
    }
    Partition partition = partition();
    return forwards ->
        (start, end) -> {
          int index = partition == null ? 0 : partition.document(start);
          long base = partition == null ? 0 : partition.base(index);
          String text = texts.text(documentId(index), start - base, end - base);
          return text != null && TextShapes.equal(text, test.text());
        };
  }

  /** Returns the segment's number for a document of this source's address space. */
  int documentId(int index) {
    return index;
  }
}
