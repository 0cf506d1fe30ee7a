package io.annotative.codec.internal;

import java.io.IOException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.codecs.PostingsWriterBase;
import org.apache.lucene.codecs.PushPostingsWriterBase;
import org.apache.lucene.codecs.lucene90.blocktree.Lucene90BlockTreeTermsReader;
import org.apache.lucene.codecs.lucene90.blocktree.Lucene90BlockTreeTermsWriter;
import org.apache.lucene.codecs.lucene912.Lucene912Codec;
import org.apache.lucene.codecs.lucene912.Lucene912PostingsFormat.IntBlockTermState;
import org.apache.lucene.codecs.lucene912.Lucene912PostingsReader;
import org.apache.lucene.codecs.lucene912.Lucene912PostingsWriter;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/** The formats of Lucene 9.12, in its lucene-core. */
final class Core912 implements Generation.Writable {
  @Override
  public Codec codec() {
    return new Lucene912Codec();
  }

  @Override
  public FieldsProducer dictionaryReader(SegmentReadState state, PostingsReaderBase postings)
      throws IOException {
    return new Lucene90BlockTreeTermsReader(postings, state);
  }

  @Override
  public PostingsReaderBase documentsReader(SegmentReadState state) throws IOException {
    return new Lucene912PostingsReader(state);
  }

  @Override
  public void setDocumentsPosition(BlockTermState entry, long position) {
    ((IntBlockTermState) entry).docStartFP = position;
  }

  @Override
  public FieldsConsumer dictionaryWriter(SegmentWriteState state, PostingsWriterBase postings)
      throws IOException {
    return new Lucene90BlockTreeTermsWriter(
        state, postings, StockFormats.MIN_TERMS_IN_BLOCK, StockFormats.MAX_TERMS_IN_BLOCK);
  }

  @Override
  public PushPostingsWriterBase documentsWriter(SegmentWriteState state) throws IOException {
    return new Lucene912PostingsWriter(state);
  }

  @Override
  public long documentsPosition(BlockTermState entry) {
    return ((IntBlockTermState) entry).docStartFP;
  }
}
