package io.annotative.codec.internal;

import static java.util.Objects.requireNonNull;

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
 * Meta  = Header, String generation, vInt count, Field*, Footer
 * Field = vInt number, vLong position of the bases, Table
 * Table = from version 2 on: vLong position, vInt slots, vInt words
 * </pre>
 *
 * @param generation names the Lucene formats that wrote the dictionary and the documents
 * @param bases by field number, the position of the list of the documents' bases
 * @param tables by field number, the table of terms
 */
record SegmentMeta(String generation, Map<Integer, Long> bases, Map<Integer, TermTable> tables) {
  void write(SegmentWriteState state) throws IOException {
    try (IndexOutput out = FormatFile.META.create(state)) {
      FormatFile.META.writeHeader(out, state);
      out.writeString(generation);
      out.writeVInt(bases.size());
      for (Map.Entry<Integer, Long> field : bases.entrySet()) {
        out.writeVInt(field.getKey());
        out.writeVLong(field.getValue());
        TermTable table = requireNonNull(tables.get(field.getKey()));
        out.writeVLong(table.position());
        out.writeVInt(table.slots());
        out.writeVInt(table.words());
      }
      CodecUtil.writeFooter(out);
    }
  }

  static SegmentMeta read(SegmentReadState state) throws IOException {
    try (IndexInput in =
        state.directory.openInput(FormatFile.META.fileName(state), IOContext.READONCE)) {
      CodecUtil.checksumEntireFile(in);
      int version = FormatFile.META.checkHeader(in, state);
      String generation = in.readString();
      Map<Integer, Long> bases = new HashMap<>();
      Map<Integer, TermTable> tables = new HashMap<>();
      for (int left = in.readVInt(); left > 0; left--) {
        int field = in.readVInt();
        bases.put(field, in.readVLong());
        if (version >= FormatFile.WITH_TERM_TABLES) {
          tables.put(field, new TermTable(in.readVLong(), in.readVInt(), in.readVInt()));
        }
      }
      return new SegmentMeta(generation, bases, tables);
    }
  }
}
