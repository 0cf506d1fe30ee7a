package io.annotative.codec.internal;

import java.io.IOException;
import org.apache.lucene.backward_codecs.lucene103.Lucene103Codec;
import org.apache.lucene.backward_codecs.lucene103.Lucene103PostingsFormat.IntBlockTermState;
import org.apache.lucene.backward_codecs.lucene103.Lucene103PostingsReader;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.codecs.lucene103.blocktree.Lucene103BlockTreeTermsReader;
import org.apache.lucene.index.SegmentReadState;

/** The formats of Lucene 10.3, in the lucene-backward-codecs of 10.4 and later. */
final class Backward103 implements Generation {
  @Override
  public Codec codec() {
    return new Lucene103Codec();
  }

  @Override
  public FieldsProducer dictionaryReader(SegmentReadState state, PostingsReaderBase postings)
      throws IOException {
    return new Lucene103BlockTreeTermsReader(postings, state);
  }

  @Override
  public PostingsReaderBase documentsReader(SegmentReadState state) throws IOException {
    return new Lucene103PostingsReader(state);
  }

  @Override
  public void setDocumentsPosition(BlockTermState entry, long position) {
    ((IntBlockTermState) entry).docStartFP = position;
  }
}
