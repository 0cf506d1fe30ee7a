package io.annotative.codec.internal;

import java.io.IOException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.codecs.PostingsWriterBase;
import org.apache.lucene.codecs.PushPostingsWriterBase;
import org.apache.lucene.codecs.lucene103.blocktree.Lucene103BlockTreeTermsReader;
import org.apache.lucene.codecs.lucene103.blocktree.Lucene103BlockTreeTermsWriter;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.codecs.lucene104.Lucene104PostingsFormat.IntBlockTermState;
import org.apache.lucene.codecs.lucene104.Lucene104PostingsReader;
import org.apache.lucene.codecs.lucene104.Lucene104PostingsWriter;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/** The formats of Lucene 10.4 to 10.6, in their lucene-core. */
final class Core104 implements Generation.Writable {
  @Override
  public Codec codec() {
    return new Lucene104Codec();
  }

  @Override
  public FieldsProducer dictionaryReader(SegmentReadState state, PostingsReaderBase postings)
      throws IOException {
    return new Lucene103BlockTreeTermsReader(postings, state);
  }

  @Override
  public PostingsReaderBase documentsReader(SegmentReadState state) throws IOException {
    return new Lucene104PostingsReader(state);
  }

  @Override
  public void setDocumentsPosition(BlockTermState entry, long position) {
    ((IntBlockTermState) entry).docStartFP = position;
  }

  @Override
  public FieldsConsumer dictionaryWriter(SegmentWriteState state, PostingsWriterBase postings)
      throws IOException {
    return new Lucene103BlockTreeTermsWriter(
        state, postings, StockFormats.MIN_TERMS_IN_BLOCK, StockFormats.MAX_TERMS_IN_BLOCK);
  }

  @Override
  public PushPostingsWriterBase documentsWriter(SegmentWriteState state) throws IOException {
    return new Lucene104PostingsWriter(state);
  }

  @Override
  public long documentsPosition(BlockTermState entry) {
    return ((IntBlockTermState) entry).docStartFP;
  }
}
