package io.annotative.queries.internal;

import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/** Works out, from documents alone, which documents have the terms that a hit needs. */
final class Candidates {
  private final QueryTerms query;
  private final TermLookup<Occurrences> terms;
  private final int maxDoc;

  Candidates(QueryTerms query, TermLookup<Occurrences> terms, int maxDoc) {
    this.query = query;
    this.terms = terms;
    this.maxDoc = maxDoc;
  }

  /** Returns a superset of the documents with a hit, or null if there are none. */
  @Nullable DocIdSetIterator of(Expr expr) throws IOException {
    if (expr instanceof Expr.Feature feature) {
      return anyOf(terms.layers(feature.name()));
    } else if (expr instanceof Expr.Prefix prefix) {
      return anyOf(terms.prefixed(query.words().feature(prefix.prefix())));
    } else if (expr instanceof Expr.Text text) {
      List<String> words = query.split(text.text());
      return words.isEmpty() ? null : allOf(words, List.of());
    } else if (expr instanceof Expr.WordsTest test) {
      return allOf(query.split(test.text()), expr.operands());
    } else if (expr instanceof Expr.Combination or && or.combinator() == Expr.Combinator.ONE_OF) {
      List<DocIdSetIterator> options = new ArrayList<>();
      for (Expr operand : or.operands()) {
        DocIdSetIterator option = of(operand);
        if (option != null) {
          options.add(option);
        }
      }
      return DocumentUnion.of(options);
    }
    return allOf(
        List.of(), Operators.isNegated(expr) ? expr.operands().subList(0, 1) : expr.operands());
  }

  private static @Nullable DocIdSetIterator anyOf(List<Occurrences> options) throws IOException {
    List<DocIdSetIterator> iterators = new ArrayList<>();
    for (Occurrences option : options) {
      iterators.add(option.documents());
    }
    return DocumentUnion.of(iterators);
  }

  private @Nullable DocIdSetIterator allOf(List<String> words, List<Expr> operands)
      throws IOException {
    List<DocIdSetIterator> required = new ArrayList<>();
    for (String word : new LinkedHashSet<>(words)) {
      Occurrences term = terms.exact(word);
      if (term == null) {
        return null;
      }
      required.add(term.documents());
    }
    for (Expr operand : operands) {
      if (!(operand instanceof Expr.Window)) {
        DocIdSetIterator documents = of(operand);
        if (documents == null) {
          return null;
        }
        required.add(documents);
      }
    }
    if (required.size() > 1) {
      return ConjunctionUtils.intersectIterators(required);
    }
    return required.isEmpty() ? DocIdSetIterator.all(maxDoc) : required.get(0);
  }
}
