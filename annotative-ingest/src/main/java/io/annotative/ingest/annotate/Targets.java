package io.annotative.ingest.annotate;

import io.annotative.Annotation;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.internal.FeatureNames;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Finds, for each source hit in order, the target hit with the same words. */
final class Targets {
  private final IndexView view;
  private final WordTable table;
  private final Lookahead sourceRecords;
  private final CaseCount repeated = new CaseCount();
  private final CaseCount unmatched = new CaseCount();

  Targets(IndexView view, Expr target) throws IOException {
    this.view = view;
    this.table = new WordTable(view);
    this.sourceRecords = new Lookahead(view, Expr.feature(FeatureNames.RECORD));
    Lookahead records = new Lookahead(view, Expr.feature(FeatureNames.RECORD));
    for (Hits hits = view.hits(target); hits.next(); ) {
      Annotation hit = hits.annotation();
      BytesRef key = table.key(hit);
      Annotation first = key == null ? null : table.putIfAbsent(key, hit);
      if (key != null && first != null) {
        repeated.add(() -> view.translate(hit.start(), hit.end()));
        Annotation record = records.reaching(hit.start());
        if (record != null && record.start() > first.start()) {
          table.putIfAbsent(WordTable.scoped(key, record.start()), hit);
        }
      }
    }
  }

  /** Returns the first match in the source's own record, or else the first of all, or null. */
  @Nullable Annotation of(Annotation source) throws IOException {
    BytesRef key = table.key(source);
    Annotation first = key == null ? null : table.get(key);
    if (key == null || first == null) {
      unmatched.add(() -> view.translate(source.start(), source.end()));
      return null;
    }
    Annotation record = repeated.count() == 0 ? null : sourceRecords.reaching(source.start());
    Annotation own = record == null ? null : table.get(WordTable.scoped(key, record.start()));
    return own != null ? own : first;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>(unmatched.note("sources that match no target"));
    notes.addAll(repeated.note("targets with the words of an earlier target"));
    return notes;
  }
}
