package io.annotative.plugins.solr;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.spell.Dictionary;
import org.apache.lucene.search.spell.HighFrequencyDictionary;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.core.SolrCore;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.spelling.suggest.HighFrequencyDictionaryFactory;

/** A {@link HighFrequencyDictionaryFactory} of an annotated field's words, and no features. */
public final class WordsDictionaryFactory extends HighFrequencyDictionaryFactory {
  /** Makes the factory, which Solr then initializes. */
  public WordsDictionaryFactory() {}

  @Override
  public Dictionary create(SolrCore core, SolrIndexSearcher searcher) {
    SolrParams given = params.toSolrParams();
    try {
      IndexReader words =
          AnnotatedFieldType.view(searcher.getSchema()).of(searcher.getIndexReader());
      return new HighFrequencyDictionary(
          words, given.required().get("field"), given.getFloat(THRESHOLD_TOKEN_FREQUENCY, 0));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
