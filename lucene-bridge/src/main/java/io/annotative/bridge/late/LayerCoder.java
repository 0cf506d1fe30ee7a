package io.annotative.bridge.late;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.internal.text.NestedSpans;
import io.annotative.queries.internal.late.LayerFormat;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Turns {@link LateAnnotations} into a value of {@link LayerFormat}, and back. */
final class LayerCoder {
  private final ByteBuffersDataOutput value = ByteBuffersDataOutput.newResettableInstance();
  private final ByteBuffersDataOutput list = ByteBuffersDataOutput.newResettableInstance();

  /** Returns the value, or null if there is nothing to keep. */
  @Nullable BytesRef encode(LateAnnotations annotations) {
    if (annotations.features.isEmpty()) {
      return null;
    }
    value.reset();
    value.writeByte(LayerFormat.VERSION);
    try {
      for (Map.Entry<String, LateAnnotations.Feature> feature : annotations.features.entrySet()) {
        List<List<Annotation>> lists =
            NestedSpans.spread(feature.getKey(), feature.getValue().annotations);
        value.writeString(feature.getKey());
        value.writeVInt(2 * lists.size() + (feature.getValue().hidesIndexed ? 1 : 0));
        for (List<Annotation> spans : lists) {
          write(spans);
        }
      }
    } catch (IOException e) {
      throw new AssertionError("writing to memory cannot fail", e);
    }
    return new BytesRef(value.toArrayCopy());
  }

  private void write(List<Annotation> spans) throws IOException {
    list.reset();
    long previous = 0;
    for (Annotation span : spans) {
      list.writeVLong(span.start() - previous);
      list.writeVLong(4 * (span.end() - span.start()) + span.value().kind());
      if (span.value().isLong()) {
        list.writeZLong(span.value().bits());
      } else if (span.value().isDouble()) {
        list.writeLong(span.value().bits());
      }
      previous = span.start();
    }
    value.writeVInt((int) list.size());
    list.copyTo(value);
  }

  static LateAnnotations decode(BytesRef value, String docValuesField) throws IOException {
    LateAnnotations decoded = new LateAnnotations();
    LayerFormat.readValue(
        value,
        docValuesField,
        new LayerFormat.Parts() {
          @Override
          public void hides(BytesRef feature) {
            decoded.hideIndexed(feature.utf8ToString());
          }

          @Override
          public void list(BytesRef feature, int level, BytesRef list) throws IOException {
            String name = feature.utf8ToString();
            LayerFormat.readList(
                list,
                0,
                (start, end, kind, bits) ->
                    decoded.add(name, (int) start, (int) end, Value.ofBits(kind, bits)));
          }
        });
    return decoded;
  }
}
