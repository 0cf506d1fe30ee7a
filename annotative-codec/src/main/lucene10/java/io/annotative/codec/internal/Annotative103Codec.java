package io.annotative.codec.internal;

import org.apache.lucene.codecs.FilterCodec;

/** Reads the segments that {@code AnnotativeCodec} wrote on Lucene 10.3. */
public final class Annotative103Codec extends FilterCodec {
  public Annotative103Codec() {
    super("Annotative103", new DeferredCodec("Lucene103"));
  }
}
