package io.annotative.plugins.solr;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.apache.lucene.index.IndexReader;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrCore;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.spelling.DirectSolrSpellChecker;
import org.apache.solr.spelling.SpellingOptions;
import org.apache.solr.spelling.SpellingResult;
import org.jspecify.annotations.Nullable;

/** A {@link DirectSolrSpellChecker} that offers an annotated field's words, and no features. */
public final class WordsSpellChecker extends DirectSolrSpellChecker {
  private @Nullable SolrCore core;

  /** Makes the checker, which Solr then initializes. */
  public WordsSpellChecker() {}

  @Override
  public String init(NamedList<?> config, SolrCore owner) {
    String made = super.init(config, owner);
    core = owner;
    IndexSchema schema = owner.getLatestSchema();
    if (fieldTypeName == null
        && field != null
        && schema.getFieldTypeNoEx(field) instanceof AnnotatedFieldType own
        && own.options().stems() != null) {
      analyzer = own.getIndexAnalyzer(); // People want to be offered words, and not stems.
    }
    return made;
  }

  @Override
  public SpellingResult getSuggestions(SpellingOptions options) throws IOException {
    IndexReader all = options.reader;
    options.reader = AnnotatedFieldType.view(requireNonNull(core).getLatestSchema()).of(all);
    try {
      return super.getSuggestions(options);
    } finally {
      options.reader = all;
    }
  }
}
