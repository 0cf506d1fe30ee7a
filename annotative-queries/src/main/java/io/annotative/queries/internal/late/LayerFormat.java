package io.annotative.queries.internal.late;

import io.annotative.internal.Values;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.BytesRef;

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
public final class LayerFormat {
  public static final byte VERSION = 1;
  private static final String PREFIX = "annotative/";

  /** Receives the parts of a value. The bytes are valid during the call only. */
  public interface Parts {
    void hides(BytesRef feature);

    void list(BytesRef feature, int level, BytesRef list) throws IOException;
  }

  /** Receives the annotations of a list. */
  public interface Entries {
    void add(long start, long end, byte kind, long bits);
  }

  private LayerFormat() {}

  public static String docValuesField(String field, String layer) {
    if (layer.isEmpty() || layer.indexOf('/') >= 0) {
      throw new IllegalArgumentException("a layer needs a name without a slash: \"" + layer + "\"");
    }
    return PREFIX + layer + "/" + field;
  }

  /** Returns the doc values field of each layer of a field, by the layer's name. */
  public static SortedMap<String, FieldInfo> layers(FieldInfos infos, String field) {
    SortedMap<String, FieldInfo> layers = new TreeMap<>();
    for (FieldInfo info : infos) {
      int slash = slashAfterLayer(info);
      if (slash > 0 && info.name.substring(slash + 1).equals(field)) {
        layers.put(info.name.substring(PREFIX.length(), slash), info);
      }
    }
    return layers;
  }

  /** Returns the fields that have layers. */
  static Set<String> fields(FieldInfos infos) {
    Set<String> fields = new HashSet<>();
    for (FieldInfo info : infos) {
      int slash = slashAfterLayer(info);
      if (slash > 0) {
        fields.add(info.name.substring(slash + 1));
      }
    }
    return fields;
  }

  /** Returns -1 if the field holds no layer. */
  private static int slashAfterLayer(FieldInfo info) {
    return info.getDocValuesType() == DocValuesType.BINARY && info.name.startsWith(PREFIX)
        ? info.name.indexOf('/', PREFIX.length())
        : -1;
  }

  public static void readValue(BytesRef value, String docValuesField, Parts parts)
      throws IOException {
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
      for (int level = 0; level < header / 2; level++) {
        parts.list(feature, level, slice(value, in));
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
  public static long readList(BytesRef list, long base, Entries entries) throws IOException {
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
}
