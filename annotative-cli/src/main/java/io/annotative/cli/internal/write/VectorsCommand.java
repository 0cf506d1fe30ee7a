package io.annotative.cli.internal.write;

import static java.util.Objects.requireNonNull;

import io.annotative.cli.internal.flags.UsageException;
import io.annotative.cli.internal.output.Counts;
import io.annotative.rank.Embedder;
import io.annotative.rank.VectorModel;
import io.annotative.service.request.QueryText;
import io.annotative.service.result.Reply;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "vectors", description = "Give each unit a dense vector to search by.")
final class VectorsCommand implements Callable<Integer> {
  private final AnnotateCommand parent;

  @Option(names = "--from", paramLabel = "Q", description = "The array of numbers in each unit.")
  @Nullable String from;

  @Option(
      names = "--model",
      paramLabel = "M",
      description = "The embedding model to run instead: the path of an ONNX file.")
  @Nullable String model;

  @Option(names = "--unit", paramLabel = "Q", description = "What is ranked. Default: records.")
  @Nullable String unit;

  @Option(
      names = "--content",
      paramLabel = "Q",
      description = "The parts of a unit that are embedded. Default: all.")
  @Nullable String content;

  @Option(
      names = "--id",
      paramLabel = "Q",
      description = "What names a unit. Default: its first address.")
  @Nullable String id;

  @Option(names = "--name", paramLabel = "NAME", description = "Their name. Default: vectors.")
  String name = VectorModel.DEFAULT_NAME;

  @Option(names = "--delete", description = "Delete the vectors.")
  boolean delete;

  VectorsCommand(AnnotateCommand parent) {
    this.parent = parent;
  }

  @Override
  public Integer call() throws IOException {
    boolean described = Stream.of(from, model, unit, content, id).anyMatch(Objects::nonNull);
    if (delete && described) {
      throw new UsageException("--delete goes only with --name");
    } else if (!delete && (from == null) == (model == null)) {
      throw new UsageException("give either --from or --model");
    } else if (from != null && content != null) {
      throw new UsageException("--content is for --model");
    }
    String done;
    try (Embedder embedder =
            model == null ? null : usage("--model", () -> Embedder.open(requireNonNull(model)));
        Writing writing = new Writing(parent.terminal, parent.directory, "annotating")) {
      if (delete) {
        Reply<Boolean> deleted = writing.service.deleteVectors(name);
        if (!deleted.value()) {
          throw new IOException("the index has no vectors named " + name);
        }
        writing.committed(deleted);
        done = "Deleted the vectors " + name;
      } else {
        done =
            "Annotated "
                + Counts.of(
                    writing.committed(writing.service.addVectors(described(embedder))), "unit");
      }
    }
    parent.terminal.println(done + ".");
    return 0;
  }

  private VectorModel described(@Nullable Embedder embedder) throws IOException {
    VectorModel source =
        embedder != null
            ? VectorModel.embeddedBy(embedder)
            : VectorModel.from(QueryText.parse("--from", requireNonNull(from)));
    VectorModel vectors = usage("--name", () -> source.withName(name));
    vectors = unit == null ? vectors : vectors.withUnit(QueryText.parse("--unit", unit));
    vectors =
        content == null ? vectors : vectors.withContent(QueryText.parse("--content", content));
    return id == null ? vectors : vectors.withId(QueryText.parse("--id", id));
  }

  private interface Maker<T> {
    T make() throws IOException;
  }

  private static <T> T usage(String flag, Maker<T> maker) throws IOException {
    try {
      return maker.make();
    } catch (IllegalArgumentException e) {
      throw new UsageException(flag + ": " + e.getMessage());
    }
  }
}
