package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.MappedValues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReaderContext;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.fetch.FetchContext;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.elasticsearch.search.fetch.FetchSubPhaseProcessor;
import org.elasticsearch.search.fetch.StoredFieldsSpec;
import org.elasticsearch.search.fetch.subphase.FetchFieldsPhase;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightPhase;
import org.elasticsearch.search.fetch.subphase.highlight.Highlighter;
import org.elasticsearch.search.lookup.Source;
import org.elasticsearch.xcontent.XContentType;
import org.jspecify.annotations.Nullable;

/**
 * Fetches and highlights a document again if the host has taken an object of text and spans for the
 * value of a text or keyword sub-field. This time the source has the text in the object's place.
 */
final class SubFieldsPhase implements FetchSubPhase {
  private final Map<String, Highlighter> highlighters;

  SubFieldsPhase(Map<String, Highlighter> highlighters) {
    this.highlighters = highlighters;
  }

  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) {
    Set<String> parents = parents(context);
    if (parents.isEmpty()) {
      return null;
    }
    List<FetchSubPhaseProcessor> again =
        Stream.of(
                new FetchFieldsPhase().getProcessor(context),
                new HighlightPhase(highlighters).getProcessor(context))
            .filter(Objects::nonNull)
            .toList();
    return new FetchSubPhaseProcessor() {
      @Override
      public void setNextReader(LeafReaderContext leaf) throws IOException {
        for (FetchSubPhaseProcessor phase : again) {
          phase.setNextReader(leaf);
        }
      }

      @Override
      public StoredFieldsSpec storedFieldsSpec() {
        return StoredFieldsSpec.NEEDS_SOURCE;
      }

      @Override
      public void process(HitContext document) throws IOException {
        Map<String, Object> texts = MappedValues.withTexts(document.source().source(), parents);
        if (texts != null) {
          HitContext other =
              new HitContext(
                  document.hit(),
                  document.readerContext(),
                  document.docId(),
                  document.loadedFields(),
                  Source.fromMap(texts, XContentType.JSON),
                  document.rankDoc());
          for (FetchSubPhaseProcessor phase : again) {
            phase.process(other);
          }
        }
      }
    };
  }

  /** Returns the fields of annotated text whose other sub-fields the request asks for. */
  private static Set<String> parents(FetchContext context) {
    List<String> patterns = new ArrayList<>();
    if (context.highlight() != null) {
      context.highlight().fields().forEach(field -> patterns.add(field.field()));
    }
    if (context.fetchFieldsContext() != null) {
      context.fetchFieldsContext().fields().forEach(field -> patterns.add(field.field));
    }
    SearchExecutionContext shard = context.getSearchExecutionContext();
    Set<String> parents = new HashSet<>();
    for (String pattern : patterns) {
      for (String name : shard.getMatchingFieldNames(pattern)) {
        if (!(shard.getFieldType(name) instanceof AnnotatedFieldType)) {
          shard.sourcePath(name).stream().filter(path -> isText(shard, path)).forEach(parents::add);
        }
      }
    }
    return parents;
  }

  private static boolean isText(SearchExecutionContext shard, String path) {
    return shard.getFieldType(path) instanceof AnnotatedFieldType own && !own.options().json();
  }
}
