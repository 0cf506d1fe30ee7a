package io.annotative.codec.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.lucene.backward_codecs.lucene90.blocktree.Lucene90BlockTreeTermsReader;
import org.apache.lucene.backward_codecs.lucene912.Lucene912PostingsFormat;
import org.apache.lucene.backward_codecs.lucene912.Lucene912PostingsReader;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.codecs.PostingsWriterBase;
import org.apache.lucene.codecs.PushPostingsWriterBase;
import org.apache.lucene.codecs.lucene103.blocktree.Lucene103BlockTreeTermsReader;
import org.apache.lucene.codecs.lucene103.blocktree.Lucene103BlockTreeTermsWriter;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.codecs.lucene104.Lucene104PostingsFormat.IntBlockTermState;
import org.apache.lucene.codecs.lucene104.Lucene104PostingsReader;
import org.apache.lucene.codecs.lucene104.Lucene104PostingsWriter;
import org.apache.lucene.index.DocValuesSkipIndexType;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/**
 * The formats of Lucene 10, and those of 9.12 for reading. Each line has its own copy of this
 * class.
 */
public final class LuceneLine {
  /** The name of the codec that uses the annotative format for every field. */
  public static final String CODEC_NAME = "Annotative104";

  /** Stands in a segment for the pair of dictionary and postings that this line writes. */
  static final String WRITES = "Lucene104";

  static final List<String> READS = List.of("Lucene912", WRITES);

  private LuceneLine() {}

  /** Returns Lucene's default codec. */
  public static Codec codec() {
    return new Lucene104Codec();
  }

  /** Returns Lucene's default codec with another postings format for some fields. */
  public static Codec codec(Predicate<String> chosen, PostingsFormat format) {
    return new Lucene104Codec() {
      @Override
      public PostingsFormat getPostingsFormatForField(String field) {
        return chosen.test(field) ? format : super.getPostingsFormatForField(field);
      }
    };
  }

  static FieldsConsumer dictionaryWriter(SegmentWriteState state, PostingsWriterBase postings)
      throws IOException {
    return new Lucene103BlockTreeTermsWriter(
        state, postings, StockFormats.MIN_TERMS_IN_BLOCK, StockFormats.MAX_TERMS_IN_BLOCK);
  }

  static FieldsProducer dictionaryReader(
      String generation, SegmentReadState state, PostingsReaderBase postings) throws IOException {
    return generation.equals(WRITES)
        ? new Lucene103BlockTreeTermsReader(postings, state)
        : new Lucene90BlockTreeTermsReader(postings, state);
  }

  static PushPostingsWriterBase documentsWriter(SegmentWriteState state) throws IOException {
    return new Lucene104PostingsWriter(state);
  }

  static PostingsReaderBase documentsReader(String generation, SegmentReadState state)
      throws IOException {
    return generation.equals(WRITES)
        ? new Lucene104PostingsReader(state)
        : new Lucene912PostingsReader(state);
  }

  /** Returns where a term's postings start in their file. With many documents, that says all. */
  static long documentsPosition(BlockTermState entry) {
    return ((IntBlockTermState) entry).docStartFP;
  }

  static void setDocumentsPosition(BlockTermState entry, long position) {
    if (entry instanceof IntBlockTermState current) {
      current.docStartFP = position;
    } else {
      ((Lucene912PostingsFormat.IntBlockTermState) entry).docStartFP = position;
    }
  }

  /** Returns a field with these options, its norms, and nothing else. */
  static FieldInfo indexedOnly(FieldInfo field, IndexOptions options) {
    return new FieldInfo(
        field.name,
        field.number,
        /* storeTermVector= */ false,
        field.omitsNorms(),
        /* storePayloads= */ false,
        options,
        DocValuesType.NONE,
        DocValuesSkipIndexType.NONE,
        -1,
        Map.of(),
        0,
        0,
        0,
        0,
        field.getVectorEncoding(),
        field.getVectorSimilarityFunction(),
        /* softDeletesField= */ false,
        /* isParentField= */ false);
  }
}
