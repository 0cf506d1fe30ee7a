package io.annotative.benchmarks;

import io.annotative.experiments.internal.collection.CollectionReader;
import io.annotative.experiments.internal.collection.CollectionType;
import io.annotative.experiments.internal.collection.SourceDocument;
import io.annotative.experiments.internal.collection.Topic;
import io.annotative.experiments.internal.collection.TopicFormat;
import io.annotative.experiments.internal.collection.TopicReader;
import io.annotative.experiments.internal.eval.Judgments;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Documents with topics and the ids of the documents that are relevant to each.
 *
 * @param relevant by topic; only topics that have some are kept
 */
record JudgedCollection(
    String name,
    List<SourceDocument> documents,
    List<Topic> topics,
    Map<String, Set<String>> relevant) {

  static JudgedCollection cacm(Path data) throws IOException {
    return read(
        "CACM",
        CollectionType.HTML,
        data.resolve("cacm/cacm.tar.gz"),
        TopicReader.read(
            data.resolve("cacm/topics.cacm.txt"),
            TopicFormat.CACM,
            List.of("title"),
            System.err::println),
        data.resolve("cacm/qrels.cacm.txt"));
  }

  static JudgedCollection vaswani(Path data) throws IOException {
    return read(
        "Vaswani",
        CollectionType.TREC,
        data.resolve("vaswani/doc-text.trec"),
        TopicReader.read(
            data.resolve("vaswani/query-text.trec"),
            TopicFormat.TREC,
            List.of("title"),
            System.err::println),
        data.resolve("vaswani/qrels"));
  }

  private static JudgedCollection read(
      String name, CollectionType type, Path input, List<Topic> topics, Path qrels)
      throws IOException {
    List<SourceDocument> documents = new ArrayList<>();
    CollectionReader.read(type, input, System.err::println, documents::add);
    Map<String, Set<String>> relevant = new HashMap<>();
    Judgments.read(qrels)
        .topics()
        .forEach(
            (topic, grades) ->
                grades.forEach(
                    (id, grade) -> {
                      if (grade > 0) {
                        relevant.computeIfAbsent(topic, key -> new HashSet<>()).add(id);
                      }
                    }));
    List<Topic> judged = topics.stream().filter(t -> relevant.containsKey(t.id())).toList();
    return new JudgedCollection(name, documents, judged, relevant);
  }

  /** Makes passages, among which each topic's three words are likelier in the relevant ones. */
  static JudgedCollection generated(String name, long seed, int size, int topicCount) {
    SplittableRandom random = new SplittableRandom(seed);
    GeneratedText text = new GeneratedText(seed);
    List<Topic> topics = new ArrayList<>();
    for (int t = 0; t < topicCount; t++) {
      topics.add(new Topic("" + t, "x%1$dt%2$da x%1$dt%2$db x%1$dt%2$dc".formatted(seed, t)));
    }
    List<SourceDocument> documents = new ArrayList<>();
    Map<String, Set<String>> relevant = new HashMap<>();
    for (int d = 0; d < size; d++) {
      Topic topic = topics.get(d % topicCount);
      String id = name + "-" + d;
      boolean isRelevant = d < topicCount || random.nextInt(4) == 0;
      if (isRelevant) {
        relevant.computeIfAbsent(topic.id(), key -> new HashSet<>()).add(id);
      }
      StringBuilder contents = new StringBuilder(text.passage());
      for (String word : topic.text().split(" ", -1)) {
        contents.append(random.nextDouble() < (isRelevant ? 0.5 : 0.25) ? word + " " : "");
      }
      documents.add(new SourceDocument(id, contents.toString(), null, null));
    }
    return new JudgedCollection(name, documents, topics, relevant);
  }

  /** Returns one topic's relevant documents. */
  Set<String> relevantTo(Topic topic) {
    return relevant.getOrDefault(topic.id(), Set.of());
  }
}
