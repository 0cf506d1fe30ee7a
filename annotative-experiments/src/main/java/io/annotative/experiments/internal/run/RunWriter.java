package io.annotative.experiments.internal.run;

import io.annotative.experiments.internal.collection.Topic;
import io.annotative.experiments.internal.engine.Pipeline;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Searches for each topic and writes a run. */
public record RunWriter(RunFormat format, String tag, Selection selection, int threads) {
  private record Answer(Topic topic, String lines) {}

  /**
   * Writes the whole run or, on a failure, leaves the file as it was.
   *
   * @return the topics that found nothing, and so have no line
   */
  public List<Topic> write(Retrieval retrieval, List<Topic> topics, Path output)
      throws IOException {
    if (Files.isDirectory(output)) {
      throw new IOException(output + " is a directory; a run is a file");
    }
    if (Files.isSymbolicLink(output) || (Files.exists(output) && !Files.isRegularFile(output))) {
      return writeTo(output, retrieval, topics);
    }
    Path draft =
        output
            .toAbsolutePath()
            .resolveSibling(output.getFileName() + "." + ProcessHandle.current().pid() + ".part");
    Path folder = Objects.requireNonNull(draft.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    try {
      List<Topic> unanswered = writeTo(draft, retrieval, topics);
      Files.move(draft, output, StandardCopyOption.ATOMIC_MOVE);
      return unanswered;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private List<Topic> writeTo(Path file, Retrieval retrieval, List<Topic> topics)
      throws IOException {
    List<Topic> unanswered = new ArrayList<>();
    try (Writer out = Files.newBufferedWriter(file);
        Pipeline<Answer> pipeline =
            new Pipeline<>(
                threads,
                answer -> {
                  out.write(answer.lines());
                  if (answer.lines().isEmpty()) {
                    unanswered.add(answer.topic());
                  }
                })) {
      for (Topic topic : topics) {
        pipeline.submit(() -> new Answer(topic, lines(retrieval, topic)));
      }
      pipeline.finish();
    }
    return unanswered;
  }

  private String lines(Retrieval retrieval, Topic topic) throws IOException {
    try {
      Retrieval.Ranking ranking = retrieval.prepare(topic.id(), topic.text());
      return format.lines(topic.id(), selection.of(topic.id(), ranking), tag);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("topic " + topic.id() + ": " + e.getMessage(), e);
    }
  }
}
