package io.annotative.ingest.annotate;

import io.annotative.Annotation;
import io.annotative.index.AnnotationSink;
import io.annotative.index.Hits;
import io.annotative.query.Expr;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;

/** Annotates each hit whose words repeat those of a hit before it. */
record DuplicateAnnotator(Expr in) implements Annotator {
  private static final String FEATURE = "<duplicate>";

  @Override
  public Outcome annotate(AnnotationSink sink) throws IOException {
    boolean replacing = sink.view().hasFeature(FEATURE);
    WordTable seen = new WordTable(sink.view());
    Nesting marked = new Nesting();
    for (Hits hits = sink.view().hits(in); hits.next(); ) {
      Annotation hit = hits.annotation();
      if (replacing) {
        sink.delete(FEATURE, hit.start(), hit.end());
      }
      BytesRef key = seen.key(hit);
      Annotation first = key == null ? null : seen.putIfAbsent(key, hit);
      // An element inside another with the same words is no second copy of them.
      if (first != null && first.end() < hit.start()) {
        sink.annotate(FEATURE, hit.start(), hit.end());
        marked.add(hit.start(), hit.end());
      }
    }
    return marked.outcome(FEATURE);
  }
}
