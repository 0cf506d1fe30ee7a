package io.annotative.codec.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.codecs.PushPostingsWriterBase;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/** Sets up the Lucene formats that this one builds on. A {@link Generation} names them. */
final class StockFormats {
  /**
   * A look-up decodes its block's terms up to its own. With blocks under half of Lucene's size, the
   * dictionary's index grows by under 1% of the segment, and every short query is quicker.
   */
  static final int MIN_TERMS_IN_BLOCK = 10;

  static final int MAX_TERMS_IN_BLOCK = 2 * MIN_TERMS_IN_BLOCK;

  private StockFormats() {}

  static PushPostingsWriterBase documentsWriter(
      Generation.Writable generation, SegmentWriteState state, FieldInfos fields)
      throws IOException {
    return generation.documentsWriter(
        new SegmentWriteState(
            state.infoStream,
            state.directory,
            state.segmentInfo,
            fields,
            null,
            state.context,
            state.segmentSuffix));
  }

  static PostingsReaderBase documentsReader(
      Generation generation, SegmentReadState state, FieldInfos fields) throws IOException {
    return generation.documentsReader(
        new SegmentReadState(
            state.directory, state.segmentInfo, fields, state.context, state.segmentSuffix));
  }

  static boolean hasPositions(FieldInfo field) {
    return field.getIndexOptions().compareTo(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS) >= 0;
  }

  static boolean hasOffsets(FieldInfo field) {
    return field.getIndexOptions() == IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS;
  }

  /** Returns the indexed fields as Lucene's postings are to see them: none has positions. */
  static FieldInfos withoutPositions(FieldInfos fields) {
    List<FieldInfo> reduced = new ArrayList<>();
    for (FieldInfo field : fields) {
      if (field.getIndexOptions() != IndexOptions.NONE) {
        reduced.add(
            LuceneMajor.indexedOnly(
                field,
                hasPositions(field) ? IndexOptions.DOCS_AND_FREQS : field.getIndexOptions()));
      }
    }
    return new FieldInfos(reduced.toArray(FieldInfo[]::new));
  }
}
