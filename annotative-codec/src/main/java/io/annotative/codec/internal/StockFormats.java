package io.annotative.codec.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.codecs.PostingsWriterBase;
import org.apache.lucene.codecs.PushPostingsWriterBase;
import org.apache.lucene.codecs.lucene90.blocktree.Lucene90BlockTreeTermsReader;
import org.apache.lucene.codecs.lucene90.blocktree.Lucene90BlockTreeTermsWriter;
import org.apache.lucene.codecs.lucene912.Lucene912PostingsReader;
import org.apache.lucene.codecs.lucene912.Lucene912PostingsWriter;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/** The Lucene formats that this one builds on. No other class here names a version of Lucene. */
final class StockFormats {
  /** Stands in a segment for the pair of dictionary and postings that this class writes. */
  static final String GENERATION = "Lucene912";

  private StockFormats() {}

  static void checkGeneration(String generation, SegmentReadState state) throws IOException {
    if (!generation.equals(GENERATION)) {
      throw new IOException(
          "segment "
              + state.segmentInfo.name
              + " was written with the formats of "
              + generation
              + ", and this build of Annotative reads those of "
              + GENERATION);
    }
  }

  static FieldsConsumer dictionaryWriter(SegmentWriteState state, PostingsWriterBase postings)
      throws IOException {
    return new Lucene90BlockTreeTermsWriter(
        state,
        postings,
        Lucene90BlockTreeTermsWriter.DEFAULT_MIN_BLOCK_SIZE,
        Lucene90BlockTreeTermsWriter.DEFAULT_MAX_BLOCK_SIZE);
  }

  static FieldsProducer dictionaryReader(SegmentReadState state, PostingsReaderBase postings)
      throws IOException {
    return new Lucene90BlockTreeTermsReader(postings, state);
  }

  static PushPostingsWriterBase documentsWriter(SegmentWriteState state, FieldInfos fields)
      throws IOException {
    return new Lucene912PostingsWriter(
        new SegmentWriteState(
            state.infoStream,
            state.directory,
            state.segmentInfo,
            fields,
            null,
            state.context,
            state.segmentSuffix));
  }

  static PostingsReaderBase documentsReader(SegmentReadState state, FieldInfos fields)
      throws IOException {
    return new Lucene912PostingsReader(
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
            new FieldInfo(
                field.name,
                field.number,
                /* storeTermVector= */ false,
                field.omitsNorms(),
                /* storePayloads= */ false,
                hasPositions(field) ? IndexOptions.DOCS_AND_FREQS : field.getIndexOptions(),
                DocValuesType.NONE,
                -1,
                Map.of(),
                0,
                0,
                0,
                0,
                field.getVectorEncoding(),
                field.getVectorSimilarityFunction(),
                /* softDeletesField= */ false,
                /* isParentField= */ false));
      }
    }
    return new FieldInfos(reduced.toArray(FieldInfo[]::new));
  }
}
