package io.annotative.cli.internal.anserini;

import static java.util.Objects.requireNonNull;

import io.annotative.cli.internal.flags.UsageException;
import io.annotative.experiments.internal.collection.Topic;
import io.annotative.experiments.internal.collection.TopicFormat;
import io.annotative.experiments.internal.collection.TopicReader;
import io.annotative.experiments.internal.engine.ModelSearcher;
import io.annotative.experiments.internal.engine.Searcher;
import io.annotative.experiments.internal.run.Retrieval;
import io.annotative.index.IndexView;
import io.annotative.rank.Embedder;
import io.annotative.rank.VectorModel;
import io.annotative.rank.VectorRanker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code SearchCollection} that rank by vectors, alone or fused with terms. */
final class DenseFlags {
  /** How deep each ranking is read for fusion, unless more hits than that are wanted. */
  private static final int FUSION_DEPTH = 1000;

  @Option(
      names = "-vectors",
      paramLabel = "NAME",
      description = "Rank by these vectors; with -bm25, -qld or -impact, fuse the two rankings.")
  @Nullable String name;

  @Option(
      names = "-vectors.topics",
      paramLabel = "FILE",
      description =
          "JSON Lines of id and vector. Default: the topic itself if it is an array, else its embedding.")
  @Nullable Path encoded;

  @Option(names = "-vectors.exact", description = "Compare with every vector.")
  boolean exact;

  /** Two topics may have one text and different vectors. */
  private interface ByTopic extends Retrieval {
    @Override
    Ranking prepare(String id, String text) throws IOException;

    @Override
    default Ranking prepare(String text) throws IOException {
      return prepare(text, text);
    }
  }

  /** Tells whether vectors are asked for. */
  boolean check() {
    if (name == null && (encoded != null || exact)) {
      throw new UsageException("-vectors.topics and -vectors.exact need -vectors");
    }
    return name != null;
  }

  /** Returns the ranking of some topics by their vectors. */
  Retrieval retrieval(IndexView index, List<Topic> topics, Consumer<String> warnings)
      throws IOException {
    String set = requireNonNull(name);
    if (!VectorModel.names(index).contains(set)) {
      throw new IOException(
          "the index has no vectors named " + set + "; add them with annotate INDEX vectors");
    }
    Optional<VectorModel> model = VectorModel.read(index, set);
    if (model.isPresent() && model.get().isBehind(index)) {
      warnings.accept(
          "text added or changed since the vectors is left out; run annotate INDEX refresh");
    }
    Map<String, float[]> queries =
        queries(topics, model.flatMap(VectorModel::embedderName), warnings);
    VectorRanker ranker =
        exact ? new VectorRanker(index, set).exact() : new VectorRanker(index, set);
    return (ByTopic)
        (id, text) ->
            hits -> ModelSearcher.results(ranker.search(requireNonNull(queries.get(id)), hits));
  }

  /** Returns the topics' vectors by id. */
  private Map<String, float[]> queries(
      List<Topic> topics, Optional<String> model, Consumer<String> warnings) throws IOException {
    Map<String, String> arrays = new HashMap<>();
    if (encoded != null) {
      TopicReader.read(encoded, TopicFormat.JSON_STRING, List.of("vector"), warnings)
          .forEach(topic -> arrays.put(topic.id(), topic.text()));
    }
    boolean embeds =
        encoded == null
            && model.isPresent()
            && !topics.stream().allMatch(topic -> topic.text().startsWith("["));
    Map<String, float[]> queries = new HashMap<>();
    try (Embedder embedder = embeds ? Embedder.open(model.orElseThrow()) : null) {
      for (Topic topic : topics) {
        String array = encoded == null ? topic.text() : arrays.get(topic.id());
        if (array == null) {
          throw new IOException(encoded + " has no vector for the topic " + topic.id());
        }
        try {
          queries.put(
              topic.id(),
              embedder != null ? embedder.embedQuery(topic.text()) : VectorModel.parse(array));
        } catch (IllegalArgumentException e) {
          throw new IOException(
              "the topic "
                  + topic.id()
                  + ": "
                  + e.getMessage()
                  + (encoded == null ? "; see -vectors.topics" : ""),
              e);
        }
      }
    }
    return queries;
  }

  /** Fuses two rankings by the reciprocal ranks of their ids. An id counts where it first comes. */
  static Retrieval fused(Retrieval terms, Retrieval vectors) {
    return (ByTopic)
        (id, text) -> {
          List<Retrieval.Ranking> rankings =
              List.of(terms.prepare(id, text), vectors.prepare(id, text));
          return hits -> {
            Map<String, Double> sums = new TreeMap<>();
            for (Retrieval.Ranking ranking : rankings) {
              Set<String> seen = new HashSet<>();
              for (Searcher.Result result : ranking.best(Math.max(hits, FUSION_DEPTH))) {
                if (seen.add(result.id())) {
                  sums.merge(result.id(), 1.0 / (60 + seen.size()), Double::sum);
                }
              }
            }
            return sums.entrySet().stream()
                .map(sum -> new Searcher.Result(sum.getKey(), sum.getValue().floatValue()))
                .sorted(Comparator.comparingDouble(result -> -result.score()))
                .limit(hits)
                .toList();
          };
        };
  }
}
