package io.annotative.cli;

import io.annotative.ingest.annotate.Annotator;
import io.annotative.ingest.annotate.Annotators;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of each standard annotator. */
final class AnnotatorCommands {
  private AnnotatorCommands() {}

  @Command(name = "file", description = "Add annotations from JSON Lines.")
  static final class FromFile extends AnnotatorCommand {
    @Parameters(
        paramLabel = "FILE",
        description = "Lines of feature, start, end and perhaps value; - is standard input.")
    String file = "";

    @Option(names = "--as", paramLabel = "NAME", description = "The feature of lines without one.")
    @Nullable String name;

    private InputStream in = InputStream.nullInputStream();

    FromFile(AnnotateCommand parent) {
      super(parent, "span");
    }

    @Override
    Annotator annotator() {
      return Annotators.file(file, in, name);
    }

    @Override
    public Integer call() throws IOException {
      if (Files.isDirectory(Path.of(file))) {
        throw new IOException(file + " is a directory, not a file of annotations");
      }
      try (InputStream opened = file.equals("-") ? null : Files.newInputStream(Path.of(file))) {
        in = opened == null ? terminal.input() : opened;
        return super.call();
      }
    }
  }

  @Command(name = "query", description = "Name a query's hits.")
  static final class FromQuery extends AnnotatorCommand {
    @Parameters(paramLabel = "QUERY", description = "What to name.")
    String query = "";

    @Option(names = "--as", required = true, paramLabel = "NAME", description = "Such as '<big>'.")
    String name = "";

    FromQuery(AnnotateCommand parent) {
      super(parent, "hit");
    }

    @Override
    Annotator annotator() {
      return Annotators.query(query("the query", query), name);
    }
  }
}
