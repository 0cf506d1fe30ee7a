package io.annotative.bridge.late;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.internal.Values;
import io.annotative.internal.text.NestedSpans;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * How a layer is kept: as the binary doc values field {@code annotative/LAYER/FIELD}, whose file
 * has Lucene's header and checksum.
 *
 * <pre>
 * Value      = Version, Feature*
 * Version    = byte, 1
 * Feature    = Name, vInt (2 × the number of Lists + 1 if it hides the indexed ones), List*
 * Name       = vInt size, UTF-8
 * List       = vInt size in bytes, Annotation*       none nests in another
 * Annotation = vInt start less the previous start, vLong (4 × (end - start) + kind), Number?
 * Number     = zLong for kind 1, an integer; long for kind 2, the bits of a double
 * </pre>
 */
final class LayerFormat {
  private static final byte VERSION = 1;
  private static final String PREFIX = "annotative/";

  /** Receives the parts of a value. The bytes are valid during the call only. */
  interface Parts {
    void hides(BytesRef feature);

    void list(BytesRef feature, int depth, BytesRef list) throws IOException;
  }

  /** Receives the annotations of a list. */
  interface Entries {
    void add(long start, long end, byte kind, long bits);
  }

  private final ByteBuffersDataOutput value = ByteBuffersDataOutput.newResettableInstance();
  private final ByteBuffersDataOutput list = ByteBuffersDataOutput.newResettableInstance();

  static String docValuesField(String field, String layer) {
    if (layer.isEmpty() || layer.indexOf('/') >= 0) {
      throw new IllegalArgumentException("a layer needs a name without a slash: \"" + layer + "\"");
    }
    return PREFIX + layer + "/" + field;
  }

  /** Returns, for each field with layers, the doc values field of each layer by its name. */
  static Map<String, SortedMap<String, FieldInfo>> layers(FieldInfos infos) {
    Map<String, SortedMap<String, FieldInfo>> layers = new HashMap<>();
    for (FieldInfo info : infos) {
      int slash = info.name.startsWith(PREFIX) ? info.name.indexOf('/', PREFIX.length()) : -1;
      if (slash > 0 && info.getDocValuesType() == DocValuesType.BINARY) {
        layers
            .computeIfAbsent(info.name.substring(slash + 1), field -> new TreeMap<>())
            .put(info.name.substring(PREFIX.length(), slash), info);
      }
    }
    return layers;
  }

  /** Returns the value, or null if there is nothing to keep. */
  @Nullable BytesRef encode(LateAnnotations annotations) {
    if (annotations.features.isEmpty()) {
      return null;
    }
    value.reset();
    value.writeByte(VERSION);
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

  static void readValue(BytesRef value, String docValuesField, Parts parts) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(value.bytes, value.offset, value.length);
    int version = in.eof() ? 0 : in.readByte();
    if (version != VERSION) {
      throw new IndexFormatTooNewException(docValuesField, version, VERSION, VERSION);
    }
    while (!in.eof()) {
      BytesRef feature = slice(value, in);
      int header = in.readVInt();
      if ((header & 1) != 0) {
        parts.hides(feature);
      }
      for (int depth = 0; depth < header / 2; depth++) {
        parts.list(feature, depth, slice(value, in));
      }
    }
  }

  /** Reads a size, and returns that many of the bytes that {@code in} reads. */
  static BytesRef slice(BytesRef source, ByteArrayDataInput in) {
    int size = in.readVInt();
    BytesRef slice = new BytesRef(source.bytes, in.getPosition(), size);
    in.skipBytes(size);
    return slice;
  }

  /** Reads a list, moved up by {@code base}, and returns its last end. */
  static long readList(BytesRef list, long base, Entries entries) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(list.bytes, list.offset, list.length);
    long end = base;
    for (long start = base; !in.eof(); ) {
      start += in.readVLong();
      long header = in.readVLong();
      byte kind = (byte) (header & 3);
      long bits = kind == Values.LONG ? in.readZLong() : kind == Values.DOUBLE ? in.readLong() : 0;
      end = start + (header >>> 2);
      entries.add(start, end, kind, bits);
    }
    return end;
  }

  static LateAnnotations decode(BytesRef value, String docValuesField) throws IOException {
    LateAnnotations decoded = new LateAnnotations();
    readValue(
        value,
        docValuesField,
        new Parts() {
          @Override
          public void hides(BytesRef feature) {
            decoded.hideIndexed(feature.utf8ToString());
          }

          @Override
          public void list(BytesRef feature, int depth, BytesRef list) throws IOException {
            String name = feature.utf8ToString();
            readList(
                list,
                0,
                (start, end, kind, bits) ->
                    decoded.add(name, (int) start, (int) end, Value.ofBits(kind, bits)));
          }
        });
    return decoded;
  }
}
