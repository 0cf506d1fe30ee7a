package io.annotative.plugins.internal;

import io.annotative.codec.AnnotatedField;
import io.annotative.codec.Span;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PayloadAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * One value in a host's document. Its string is the value's text, and its tokens are those of an
 * {@link AnnotatedField} with the markers of {@link FeatureTerms}.
 */
final class ValueField extends Field {
  private final AnnotatedField annotated;
  private final List<Span> spans;

  ValueField(AnnotatedField annotated, String text, List<Span> spans, FieldType type) {
    super(annotated.name(), text, type);
    this.annotated = annotated;
    this.spans = spans;
  }

  @Override
  public TokenStream tokenStream(Analyzer analyzer, @Nullable TokenStream reuse) {
    // The analyzer has one stream to a thread, so the names must go through it before the text.
    FeatureTerms features = FeatureTerms.of(analyzer);
    Map<BytesRef, BytesRef> markers = new HashMap<>();
    spans.stream()
        .map(Span::feature)
        .distinct()
        .filter(feature -> features.couldBeWord(name, feature))
        .forEach(feature -> markers.put(new BytesRef(feature), FeatureTerms.marker(feature)));
    TokenStream tokens = annotated.tokenStream(analyzer, reuse);
    return markers.isEmpty() ? tokens : new Marking(tokens, markers);
  }

  /** Stacks each marker on the first token of its feature. */
  private static final class Marking extends TokenFilter {
    private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
    private final PayloadAttribute payload = addAttribute(PayloadAttribute.class);
    private final PositionIncrementAttribute increment =
        addAttribute(PositionIncrementAttribute.class);
    private final Map<BytesRef, BytesRef> markers;
    private final Map<BytesRef, BytesRef> waiting = new HashMap<>();
    private @Nullable BytesRef next;

    Marking(TokenStream input, Map<BytesRef, BytesRef> markers) {
      super(input);
      this.markers = markers;
    }

    @Override
    public boolean incrementToken() throws IOException {
      if (next != null) {
        term.setBytesRef(next);
        payload.setPayload(null);
        increment.setPositionIncrement(0);
        next = null;
        return true;
      }
      boolean more = input.incrementToken();
      next = more ? waiting.remove(term.getBytesRef()) : null;
      return more;
    }

    @Override
    public void reset() throws IOException {
      super.reset();
      waiting.putAll(markers);
      next = null;
    }
  }
}
