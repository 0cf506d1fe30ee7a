package io.annotative.plugins.internal;

import io.annotative.codec.AnnotativePostingsFormat;
import java.util.function.Predicate;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;

/**
 * A host's codec with the annotative format for some fields. It keeps the host's name, since each
 * field records its format and the host's own codec can therefore read the segment.
 */
public final class RoutingCodec extends FilterCodec {
  /** The index setting that asks for it. It is off by default, as only one plugin gets the hook. */
  public static final String SETTING = "index.annotative.postings";

  private final PostingsFormat postings;

  private RoutingCodec(Codec host, PerFieldPostingsFormat others, Predicate<String> annotated) {
    super(host.getName(), host);
    PostingsFormat own = new AnnotativePostingsFormat();
    this.postings =
        new PerFieldPostingsFormat() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return annotated.test(field) ? own : others.getPostingsFormatForField(field);
          }
        };
  }

  /**
   * Wraps a codec.
   *
   * @throws IllegalArgumentException if it does not choose formats by field
   */
  public static Codec over(Codec host, Predicate<String> annotated) {
    if (host.postingsFormat() instanceof PerFieldPostingsFormat others) {
      return new RoutingCodec(host, others, annotated);
    }
    throw new IllegalArgumentException(
        "the codec " + host.getName() + " cannot give annotated fields a format of their own");
  }

  @Override
  public PostingsFormat postingsFormat() {
    return postings;
  }
}
