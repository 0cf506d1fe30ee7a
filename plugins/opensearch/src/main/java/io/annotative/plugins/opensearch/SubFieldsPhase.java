package io.annotative.plugins.opensearch;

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
import org.jspecify.annotations.Nullable;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.fetch.FetchContext;
import org.opensearch.search.fetch.FetchSubPhase;
import org.opensearch.search.fetch.FetchSubPhaseProcessor;
import org.opensearch.search.fetch.subphase.FetchFieldsPhase;
import org.opensearch.search.fetch.subphase.highlight.HighlightPhase;
import org.opensearch.search.fetch.subphase.highlight.Highlighter;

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
      public void process(HitContext document) throws IOException {
        Map<String, Object> texts =
            MappedValues.withTexts(document.sourceLookup().loadSourceIfNeeded(), parents);
        if (texts != null) {
          document.sourceLookup().setSource(texts);
          for (FetchSubPhaseProcessor phase : again) {
            phase.process(document);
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
    QueryShardContext shard = context.getQueryShardContext();
    Set<String> parents = new HashSet<>();
    for (String pattern : patterns) {
      for (String name : shard.simpleMatchToIndexNames(pattern)) {
        if (!(shard.fieldMapper(name) instanceof AnnotatedFieldType)) {
          shard.sourcePath(name).stream().filter(path -> isText(shard, path)).forEach(parents::add);
        }
      }
    }
    return parents;
  }

  private static boolean isText(QueryShardContext shard, String path) {
    return shard.fieldMapper(path) instanceof AnnotatedFieldType own && !own.options().json();
  }
}
