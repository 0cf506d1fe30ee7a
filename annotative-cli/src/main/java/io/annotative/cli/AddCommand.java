package io.annotative.cli;

import io.annotative.cli.internal.output.Progress;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.ingest.BadInputException;
import io.annotative.ingest.Format;
import io.annotative.ingest.Loader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "add", description = "Add files to an index: all of them, or nothing.")
final class AddCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(index = "0", paramLabel = "INDEX", description = "A directory; made if it is new.")
  Path index = Path.of("");

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "PATH",
      description = "A file, directory, .gz or .tar.gz, or - for standard input.")
  List<String> paths = new ArrayList<>();

  @Option(names = "--lucene", description = "Make a Lucene index, with a document per record.")
  boolean lucene;

  @Option(
      names = "--format",
      paramLabel = "F",
      description =
          "Read every file as json, jsonl, csv, tsv, text, xml, html, trec, conllu or brat.")
  @Nullable String format;

  @Option(names = "--encoding", paramLabel = "E", description = "The files' character encoding.")
  @Nullable String encoding;

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = ",",
      description = "Name the columns of a table that has no header.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "The line that names a table's columns; those above it are left out.")
  @Nullable Integer headerLine;

  @Option(
      names = "--delimiter",
      paramLabel = "C",
      description = "The character between a table's cells, or the word tab.")
  @Nullable String delimiter;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark in a table's numbers: point or comma.")
  @Nullable String decimal;

  @Option(names = "--skip-bad", description = "Report a bad record and go on.")
  boolean skipBad;

  @Option(names = "--replace", description = "Replace the records of a source that is there.")
  boolean replace;

  @Option(names = "--again", description = "Add a source even if it is there.")
  boolean again;

  AddCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (replace && again) {
      throw new UsageException("give --replace or --again, not both");
    }
    Loader configured = loader();
    List<Loader.Summary> loads = new ArrayList<>();
    try (Addition addition = Indexes.add(index, lucene);
        Progress progress = Progress.start(terminal, "adding")) {
      Loader loader = configured.withListener(new Watcher(addition, progress));
      if (replace) {
        removeWholeSources(addition);
      }
      List<Path> files = new ArrayList<>();
      for (String path : paths) {
        if (path.equals("-")) {
          loads.add(loader.load(files, addition.sink()));
          loads.add(loader.load(path, terminal.input(), addition.sink()));
          files.clear();
        } else {
          files.add(Path.of(path));
        }
      }
      loads.add(loader.load(files, addition.sink()));
      progress.label("committing");
      addition.commit();
    }
    report(loads);
    return 0;
  }

  private void report(List<Loader.Summary> loads) {
    long records = loads.stream().mapToLong(Loader.Summary::records).sum();
    long sources = loads.stream().mapToLong(Loader.Summary::sources).sum();
    long skipped = loads.stream().mapToLong(Loader.Summary::skipped).sum();
    terminal.println(
        "Added "
            + Counts.of(records, "record")
            + " from "
            + Counts.of(sources, "source")
            + (skipped == 0 ? "." : "; skipped " + Counts.of(skipped, "bad record") + "."));
  }

  /** A directory or an archive is replaced whole, also where a file has gone from it. */
  private void removeWholeSources(Addition addition) throws IOException {
    for (String path : paths) {
      String feature = Loader.sourceFeature(Path.of(path));
      if (addition.hasSource(feature)) {
        addition.removeSource(feature);
      }
    }
  }

  /** Returns the size of all the input, or 0 if that cannot be known before it is read. */
  private long inputBytes() {
    long bytes = 0;
    for (String path : paths) {
      if (path.equals("-")) {
        return 0;
      }
      try (Stream<Path> files = Files.walk(Path.of(path))) {
        bytes += files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
      } catch (IOException | UncheckedIOException e) {
        return 0; // The loader meets the same fault, and reports it.
      }
    }
    return bytes;
  }

  private Loader loader() {
    Loader loader = Loader.standard().withSkipBad(skipBad);
    if (encoding != null) {
      try {
        loader = loader.withEncoding(Charset.forName(encoding));
      } catch (IllegalArgumentException e) {
        throw new UsageException("no encoding is called " + encoding + "; try UTF-8 or latin1");
      }
    }
    try {
      loader = format == null ? loader : loader.withFormat(Format.named(format));
      loader = headerLine == null ? loader : loader.withHeaderLine(headerLine);
      loader = delimiter == null ? loader : loader.withDelimiter(delimiter(delimiter));
      loader = decimal == null ? loader : loader.withDecimalMark(decimalMark(decimal));
      return columns.isEmpty() ? loader : loader.withColumns(columns);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  private static char delimiter(String given) {
    if (given.equals("tab") || given.equals("\\t")) {
      return '\t';
    }
    if (given.length() != 1) {
      throw new UsageException("--delimiter takes one character or the word tab, not " + given);
    }
    return given.charAt(0);
  }

  private static char decimalMark(String given) {
    return switch (given) {
      case "point", "." -> '.';
      case "comma", "," -> ',';
      default -> throw new UsageException("--decimal takes point or comma, not " + given);
    };
  }

  /**
   * Applies {@code --replace} and {@code --again} to each source, and shows what a load reports.
   */
  private final class Watcher implements Loader.Listener {
    private final Addition addition;
    private final Set<String> seen = new HashSet<>();
    private final Progress progress;
    private final long totalBytes = terminal.showsProgress() ? inputBytes() : 0;
    private long bytesRead;

    Watcher(Addition addition, Progress progress) {
      this.addition = addition;
      this.progress = progress;
    }

    @Override
    public void source(String feature) throws IOException {
      progress.label(feature);
      if (again) {
        return;
      }
      if (!seen.add(feature)) {
        throw new IOException(feature + " is given twice; to add it twice, use --again");
      }
      if (addition.hasSource(feature)) {
        if (!replace) {
          throw new IOException(feature + " is already in " + index + "; use --replace or --again");
        }
        addition.removeSource(feature);
      }
    }

    @Override
    public void note(String message) {
      terminal.warn(message);
    }

    @Override
    public void skipped(BadInputException problem) {
      terminal.warn("skipped " + problem.getMessage());
    }

    @Override
    public void progress(long bytes) {
      bytesRead += bytes;
      progress.at(bytesRead, totalBytes);
    }
  }
}
