package io.annotative.codec.internal;

import java.io.IOException;
import org.apache.lucene.backward_codecs.lucene90.blocktree.Lucene90BlockTreeTermsReader;
import org.apache.lucene.backward_codecs.lucene912.Lucene912Codec;
import org.apache.lucene.backward_codecs.lucene912.Lucene912PostingsFormat.IntBlockTermState;
import org.apache.lucene.backward_codecs.lucene912.Lucene912PostingsReader;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.index.SegmentReadState;

/** The formats of Lucene 9.12, in Lucene 10's lucene-backward-codecs. */
final class Backward912 implements Generation {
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
}
