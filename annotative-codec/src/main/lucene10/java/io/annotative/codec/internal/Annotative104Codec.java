package io.annotative.codec.internal;

import org.apache.lucene.codecs.FilterCodec;

/**
 * Lets Lucene 10.3 say why it cannot read the segments that {@code AnnotativeCodec} wrote on 10.4
 * and later.
 */
public final class Annotative104Codec extends FilterCodec {
  public Annotative104Codec() {
    super("Annotative104", new DeferredCodec("Lucene104"));
  }
}
