package io.annotative.plugins.internal;

import io.annotative.internal.query.pattern.TermSet;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.queries.internal.SegmentQuery;
import io.annotative.query.BareName;
import io.annotative.query.Expr;
import io.annotative.query.TermPattern;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** What a request's operands come to in one field of one shard. */
final class Operands {
  private final GclField field;
  private final @Nullable IndexReader shard;
  private final @Nullable Expansions expansions;

  /** Without a shard, bare names stay as they are. */
  Operands(GclField field, @Nullable IndexReader shard) {
    this.field = field;
    this.shard = shard;
    this.expansions = shard == null ? null : new Expansions(shard, field.name());
  }

  /** Returns an expression as a query, with its bare names settled and its patterns counted. */
  AnnotativeQuery settle(Expr expr) throws IOException {
    AnnotativeQuery query = field.query(expr);
    if (shard != null && expansions != null) {
      IndexSearcher searcher = new IndexSearcher(shard);
      searcher.setQueryCache(null);
      query = (AnnotativeQuery) query.rewrite(searcher);
      expansions.count(query.expr(), query.terms().words());
    }
    return query;
  }

  /** Describes each word or phrase of which the field's analyzer leaves nothing. */
  List<String> losses(List<Expr> expressions) throws IOException {
    Set<String> losses = new LinkedHashSet<>();
    for (Expr node : expressions.stream().flatMap(Operands::nodes).toList()) {
      Expr meant = node instanceof BareName bare && !holds(bare.name()) ? bare.otherwise() : node;
      Expr text = meant instanceof Expr.WordsTest test ? Expr.text(test.text()) : meant;
      boolean empty = meant instanceof Expr.WordsTest && field.isJson() && hasNoWords(text);
      if (text instanceof Expr.Text && !empty && hasNoWords(field.query(text).expr())) {
        losses.add(
            "field ["
                + field.name()
                + "] indexes no word of "
                + text
                + ", so that is not searched for");
      }
    }
    return List.copyOf(losses);
  }

  private static boolean hasNoWords(Expr expr) {
    return expr instanceof Expr.Text text && Words.standard().split(text.text()).isEmpty();
  }

  /** Returns the operands that name features, or may. A plain pattern for words is none. */
  static List<Expr> features(List<Expr> expressions) {
    return expressions.stream()
        .flatMap(Operands::nodes)
        .filter(Operands::namesFeatures)
        .distinct()
        .toList();
  }

  private static boolean namesFeatures(Expr node) {
    if (node instanceof BareName bare) {
      return !Words.isWord(bare.name().replaceAll("[*?]|~[012]?$|\\{[0-9,]+}$", "a"));
    }
    return node instanceof Expr.Feature
        || (node instanceof TermPattern pattern && pattern.isForFeatures());
  }

  /** Returns those of the {@link #features} that this shard plainly lacks. */
  List<Expr> lacking(List<Expr> expressions) throws IOException {
    List<Expr> lacking = new ArrayList<>();
    for (Expr operand : shard == null ? List.<Expr>of() : features(expressions)) {
      Expr meant = settle(operand).expr();
      if ((meant instanceof Expr.Feature feature && !holds(feature.name()))
          || (meant instanceof TermPattern pattern && !anyFits(pattern))) {
        lacking.add(operand);
      }
    }
    return lacking;
  }

  boolean holds(String name) throws IOException {
    for (Terms terms : dictionaries()) {
      if (terms.iterator().seekExact(new BytesRef(name))) {
        return true;
      }
    }
    return false;
  }

  private boolean anyFits(TermPattern pattern) throws IOException {
    for (Terms terms : dictionaries()) {
      if (TermSet.of(pattern, Words.standard()).in(terms).next() != null) {
        return true;
      }
    }
    return false;
  }

  private List<Terms> dictionaries() throws IOException {
    List<Terms> all = new ArrayList<>();
    for (LeafReaderContext leaf : shard == null ? List.<LeafReaderContext>of() : shard.leaves()) {
      Terms terms = SegmentQuery.positions(leaf.reader(), field.name());
      if (terms != null) {
        all.add(terms);
      }
    }
    return all;
  }

  private static Stream<Expr> nodes(Expr node) {
    return Stream.concat(Stream.of(node), node.operands().stream().flatMap(Operands::nodes));
  }
}
