package io.annotative.codec;

import io.annotative.codec.internal.ChosenFieldsCodec;
import io.annotative.codec.internal.DeferredCodec;
import io.annotative.codec.internal.LuceneVersions;
import java.util.List;
import java.util.Set;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;

/**
 * Lucene's default codec with {@link AnnotativePostingsFormat} for every field.
 *
 * <pre>{@code
 * new IndexWriterConfig(analyzer).setCodec(new AnnotativeCodec())
 * }</pre>
 *
 * <p>A reader needs only this jar on its class path. On a Lucene that the format does not support,
 * the codec can be made, and using it throws an {@link IllegalStateException} that names the
 * versions that work.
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
    super(LuceneVersions.codecName(), DeferredCodec.written());
  }

  /**
   * Returns Lucene's default codec, under its own name, with the annotative format for these fields
   * and the default one for all others.
   *
   * @throws IllegalStateException if the format does not support this version of Lucene
   */
  public static Codec forFields(String... fields) {
    return new ChosenFieldsCodec(Set.copyOf(List.of(fields)), new AnnotativePostingsFormat());
  }

  @Override
  public PostingsFormat postingsFormat() {
    return perField;
  }
}
