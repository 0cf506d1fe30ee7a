package io.annotative.codec;

import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene912.Lucene912Codec;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;

/**
 * Lucene's default codec with {@link AnnotativePostingsFormat} for every field.
 *
 * <pre>{@code
 * new IndexWriterConfig(analyzer).setCodec(new AnnotativeCodec())
 * }</pre>
 *
 * <p>A reader needs only this jar on its class path.
 */
public final class AnnotativeCodec extends FilterCodec {
  private final PostingsFormat columns = new AnnotativePostingsFormat();
  private final PostingsFormat perField =
      new PerFieldPostingsFormat() {
        @Override
        public PostingsFormat getPostingsFormatForField(String field) {
          return columns;
        }
      };

  /** Makes the codec. Its name tells which of Lucene's codecs writes the other files. */
  public AnnotativeCodec() {
    super("Annotative912", new Lucene912Codec());
  }

  @Override
  public PostingsFormat postingsFormat() {
    return perField;
  }
}
