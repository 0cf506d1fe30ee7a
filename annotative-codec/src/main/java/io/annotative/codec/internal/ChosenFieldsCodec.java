package io.annotative.codec.internal;

import java.util.Set;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;

/**
 * Lucene's default codec with another postings format for some fields. It keeps that codec's name,
 * since each field records its format.
 */
public final class ChosenFieldsCodec extends FilterCodec {
  private final PostingsFormat perField;

  public ChosenFieldsCodec(Set<String> chosen, PostingsFormat format) {
    this(LuceneMajor.writable().codec(), chosen, format);
  }

  private ChosenFieldsCodec(Codec stock, Set<String> chosen, PostingsFormat format) {
    super(stock.getName(), stock);
    PerFieldPostingsFormat others = (PerFieldPostingsFormat) stock.postingsFormat();
    this.perField =
        new PerFieldPostingsFormat() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return chosen.contains(field) ? format : others.getPostingsFormatForField(field);
          }
        };
  }

  @Override
  public PostingsFormat postingsFormat() {
    return perField;
  }
}
