package io.annotative.codec;

import org.apache.lucene.codecs.Codec;
import org.apache.lucene.tests.index.BasePostingsFormatTestCase;

/** Lucene's own test of a postings format, whole. */
public class PostingsFormatConformanceTest extends BasePostingsFormatTestCase {
  private final Codec codec = new AnnotativeCodec();

  @Override
  protected Codec getCodec() {
    return codec;
  }
}
