package io.annotative.cli.internal.write;

import io.annotative.cli.internal.flags.UsageException;
import io.annotative.ingest.annotate.Annotator;
import io.annotative.ingest.annotate.Annotators;
import io.annotative.ingest.annotate.DateOrder;
import io.annotative.ingest.annotate.OffsetUnit;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of each standard annotator. */
final class AnnotatorCommands {
  private AnnotatorCommands() {}

  /** The text that is split into sentences. */
  static final class TextOption {
    @Option(
        names = "--in",
        paramLabel = "Q",
        description = "The text to split. Default: each record.")
    String in = ":";
  }

  /** The two ends of links and edges. */
  static final class LinkOptions {
    @Option(
        names = "--source",
        required = true,
        paramLabel = "Q",
        description = "The hits that name another.")
    String source = "";

    @Option(
        names = "--target",
        required = true,
        paramLabel = "Q",
        description = "The hits that they name.")
    String target = "";
  }

  /** An annotator that reads a file, or standard input. */
  abstract static class Reading extends AnnotatorCommand {
    InputStream in = InputStream.nullInputStream();

    Reading(AnnotateCommand parent) {
      super(parent, "span");
    }

    abstract String file();

    @Override
    public Integer call() throws IOException {
      String file = file();
      if (Files.isDirectory(Path.of(file))) {
        throw new IOException(file + " is a directory, not a file of annotations");
      }
      try (InputStream opened = file.equals("-") ? null : Files.newInputStream(Path.of(file))) {
        in = opened == null ? terminal.input() : opened;
        return super.call();
      }
    }
  }

  @Command(name = "file", description = "Add annotations from JSON Lines, by their addresses.")
  static final class FromFile extends Reading {
    @Parameters(
        paramLabel = "FILE",
        description = "Lines of feature, start, end and perhaps value; - is standard input.")
    String file = "";

    @Option(names = "--as", paramLabel = "NAME", description = "The feature of lines without one.")
    @Nullable String name;

    FromFile(AnnotateCommand parent) {
      super(parent);
    }

    @Override
    String file() {
      return file;
    }

    @Override
    Annotator annotator() {
      return Annotators.file(file, in, name);
    }
  }

  @Command(name = "spans", description = "Add a tagger's spans, by their characters in a text.")
  static final class Spans extends Reading {
    @Parameters(
        paramLabel = "FILE",
        description =
            "Lines of id, start_char, end_char, label and perhaps value and text; - is standard input.")
    String file = "";

    @Option(
        names = "--in",
        required = true,
        paramLabel = "Q",
        description = "The text, in each record, that the offsets point into.")
    String text = "";

    @Option(names = "--id", required = true, paramLabel = "Q", description = "What names a record.")
    String id = "";

    @Option(
        names = "--offsets",
        paramLabel = "UNIT",
        description = "codepoints (default), as in Python, or utf16, as in Java and JavaScript.")
    String offsets = "codepoints";

    Spans(AnnotateCommand parent) {
      super(parent);
    }

    @Override
    String file() {
      return file;
    }

    @Override
    Annotator annotator() {
      OffsetUnit unit =
          switch (offsets) {
            case "codepoints" -> OffsetUnit.CODE_POINTS;
            case "utf16" -> OffsetUnit.UTF16;
            default ->
                throw new UsageException("--offsets takes codepoints or utf16, not " + offsets);
          };
      return Annotators.spans(file, in, query("--in", text), query("--id", id), unit);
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

  @Command(name = "sentences", description = "Mark sentences with <s>.")
  static final class Sentences extends AnnotatorCommand {
    @Mixin TextOption text = new TextOption();

    Sentences(AnnotateCommand parent) {
      super(parent, "sentence");
    }

    @Override
    Annotator annotator() {
      return Annotators.sentences(query("--in", text.in));
    }
  }

  @Command(name = "passages", description = "Mark windows of sentences with <passage>.")
  static final class Passages extends AnnotatorCommand {
    @Mixin TextOption text = new TextOption();

    @Option(
        names = "--size",
        paramLabel = "N",
        description = "Sentences in a passage. Default: 10.")
    int size = 10;

    @Option(
        names = "--stride",
        paramLabel = "N",
        description = "Sentences from one start to the next. Default: half the size.")
    @Nullable Integer stride;

    @Option(
        names = "--max-words",
        paramLabel = "N",
        description = "The most words in a passage; a longer sentence is cut.")
    int maxWords = Integer.MAX_VALUE;

    Passages(AnnotateCommand parent) {
      super(parent, "passage");
    }

    @Override
    Annotator annotator() {
      return Annotators.passages(
          query("--in", text.in), size, stride != null ? stride : size - size / 2, maxWords);
    }
  }

  @Command(
      name = "duplicates",
      description = "Mark hits that repeat an earlier one with <duplicate>.")
  static final class Duplicates extends AnnotatorCommand {
    @Option(
        names = "--in",
        paramLabel = "Q",
        description = "The hits to compare. Default: each record.")
    String in = ":";

    Duplicates(AnnotateCommand parent) {
      super(parent, "duplicate");
    }

    @Override
    Annotator annotator() {
      return Annotators.duplicates(query("--in", in));
    }
  }

  @Command(name = "dates", description = "Mark dates with <date>, year=, month= and day=.")
  static final class Dates extends AnnotatorCommand {
    @Option(
        names = "--in",
        required = true,
        paramLabel = "Q",
        description = "The hits that may be dates.")
    String in = "";

    @Option(names = "--day-first", description = "Read 03/04/2015 as 3 April.")
    boolean dayFirst;

    @Option(names = "--month-first", description = "Read 03/04/2015 as 4 March.")
    boolean monthFirst;

    Dates(AnnotateCommand parent) {
      super(parent, "date");
    }

    @Override
    Annotator annotator() {
      if (dayFirst && monthFirst) {
        throw new UsageException("give --day-first or --month-first, not both");
      }
      DateOrder order =
          dayFirst ? DateOrder.DAY_FIRST : monthFirst ? DateOrder.MONTH_FIRST : DateOrder.INFERRED;
      return Annotators.dates(query("--in", in), order);
    }
  }

  @Command(
      name = "links",
      description = "Link each source to the target with its text, or else its words.")
  static final class Links extends AnnotatorCommand {
    @Mixin LinkOptions ends = new LinkOptions();

    @Option(names = "--as", required = true, paramLabel = "NAME", description = "Such as @friend.")
    String name = "";

    Links(AnnotateCommand parent) {
      super(parent, "link");
    }

    @Override
    Annotator annotator() {
      return Annotators.links(query("--source", ends.source), query("--target", ends.target), name);
    }
  }

  @Command(name = "edges", description = "Mark the targets that each node names with NAME=KEY.")
  static final class Edges extends AnnotatorCommand {
    @Mixin LinkOptions ends = new LinkOptions();

    @Option(names = "--as", required = true, paramLabel = "NAME", description = "Such as friend.")
    String name = "";

    @Option(
        names = "--in",
        paramLabel = "Q",
        description = "The nodes; the first target in each is its KEY. Default: each record.")
    String in = ":";

    Edges(AnnotateCommand parent) {
      super(parent, "edge");
    }

    @Override
    Annotator annotator() {
      return Annotators.edges(
          query("--in", in), query("--source", ends.source), query("--target", ends.target), name);
    }
  }
}
