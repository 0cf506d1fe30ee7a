package io.annotative.codec.internal;

import org.apache.lucene.codecs.FilterCodec;

/** Reads the segments that {@code AnnotativeCodec} wrote on Lucene 9.12. */
public final class Annotative912Codec extends FilterCodec {
  public Annotative912Codec() {
    super("Annotative912", new DeferredCodec("Lucene912"));
  }
}
