package io.annotative.codec.internal;

import org.apache.lucene.backward_codecs.lucene912.Lucene912Codec;
import org.apache.lucene.codecs.FilterCodec;

/** Reads the segments that {@code AnnotativeCodec} wrote in the build for Lucene 9.12. */
public final class Annotative912Codec extends FilterCodec {
  public Annotative912Codec() {
    super("Annotative912", new Lucene912Codec());
  }
}
