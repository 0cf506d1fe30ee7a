package io.annotative.codec.internal;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;

/**
 * What a reader must know before it opens a segment's other files.
 *
 * <pre>
 * Meta = Header, String generation, vInt count, (vInt field number, vLong position)*, Footer
 * </pre>
 *
 * @param generation names the Lucene formats that wrote the dictionary and the documents
 * @param bases by field number, the position of the list of the documents' bases
 */
record SegmentMeta(String generation, Map<Integer, Long> bases) {
  void write(SegmentWriteState state) throws IOException {
    try (IndexOutput out = FormatFile.META.create(state)) {
      FormatFile.META.writeHeader(out, state);
      out.writeString(generation);
      out.writeVInt(bases.size());
      for (Map.Entry<Integer, Long> field : bases.entrySet()) {
        out.writeVInt(field.getKey());
        out.writeVLong(field.getValue());
      }
      CodecUtil.writeFooter(out);
    }
  }

  static SegmentMeta read(SegmentReadState state) throws IOException {
    try (IndexInput in =
        state.directory.openInput(FormatFile.META.fileName(state), IOContext.READONCE)) {
      CodecUtil.checksumEntireFile(in);
      FormatFile.META.checkHeader(in, state);
      String generation = in.readString();
      Map<Integer, Long> bases = new HashMap<>();
      for (int left = in.readVInt(); left > 0; left--) {
        bases.put(in.readVInt(), in.readVLong());
      }
      return new SegmentMeta(generation, bases);
    }
  }
}
