package io.annotative.plugins.internal;

import io.annotative.internal.query.pattern.TermSet;
import io.annotative.queries.internal.SegmentQuery;
import io.annotative.query.Expr;
import io.annotative.query.TermPattern;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/** Refuses a query whose prefixes and patterns together stand for too many terms of a shard. */
final class Expansions {
  private static final int MAX_TERMS = 65_536;

  private final IndexReader shard;
  private final String field;
  private final Set<String> counted = new HashSet<>();
  private int count;

  Expansions(IndexReader shard, String field) {
    this.shard = shard;
    this.field = field;
  }

  void count(Expr expr, Words words) throws IOException {
    if (expr instanceof Expr.Prefix prefix) {
      countPrefix(words.feature(prefix.prefix()));
    } else if (expr instanceof TermPattern pattern) {
      countPattern(TermSet.of(pattern, words));
    }
    for (Expr operand : expr.operands()) {
      count(operand, words);
    }
  }

  private void countPrefix(String prefix) throws IOException {
    Terms terms = counted.add(prefix) ? MultiTerms.getTerms(shard, field) : null;
    if (terms == null) {
      return;
    }
    TermsEnum dictionary = terms.iterator();
    BytesRef bytes = new BytesRef(prefix);
    BytesRef term =
        dictionary.seekCeil(bytes) == TermsEnum.SeekStatus.END ? null : dictionary.term();
    for (; term != null && StringHelper.startsWith(term, bytes); term = dictionary.next()) {
      add(prefix + "*", "prefixes");
    }
  }

  /** Goes by segment, since the shard's own terms leave out those of late layers. */
  private void countPattern(TermSet pattern) throws IOException {
    if (!counted.add(pattern.key())) {
      return;
    }
    Set<BytesRef> seen = new HashSet<>();
    for (LeafReaderContext leaf : shard.leaves()) {
      Terms terms = SegmentQuery.positions(leaf.reader(), field);
      TermsEnum fitting = terms == null ? TermsEnum.EMPTY : pattern.in(terms);
      for (BytesRef term = fitting.next(); term != null; term = fitting.next()) {
        if (seen.add(BytesRef.deepCopyOf(term))) {
          add(pattern.label(), "patterns");
        }
      }
    }
  }

  private void add(String label, String kind) {
    if (++count > MAX_TERMS) {
      throw new IllegalArgumentException(
          "with " + label + ", the " + kind + " stand for more than " + MAX_TERMS + " terms");
    }
  }
}
