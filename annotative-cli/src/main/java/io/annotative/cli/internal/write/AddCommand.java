package io.annotative.cli.internal.write;

import io.annotative.cli.internal.flags.UsageException;
import io.annotative.cli.internal.output.Counts;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.ingest.Format;
import io.annotative.ingest.Loader;
import io.annotative.service.request.AddInput;
import io.annotative.service.request.AddRequest;
import io.annotative.service.result.IndexKind;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "add", description = "Add files to an index: all of them, or nothing.")
public final class AddCommand implements Callable<Integer> {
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

  public AddCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    AddRequest request = request();
    Loader.Summary added;
    try (Writing writing = new Writing(terminal, index, "adding")) {
      added = writing.committed(writing.service.add(request.withListener(writing)));
    }
    terminal.println(
        "Added "
            + Counts.of(added.records(), "record")
            + " from "
            + Counts.of(added.sources(), "source")
            + (added.skipped() == 0
                ? "."
                : "; skipped " + Counts.of(added.skipped(), "bad record") + "."));
    return 0;
  }

  private AddRequest request() {
    if (replace && again) {
      throw new UsageException("give --replace or --again, not both");
    }
    Loader loader = loader();
    AddRequest request =
        AddRequest.of(paths.stream().map(this::input).toArray(AddInput[]::new)).withLoader(loader);
    request = replace ? request.withIfPresent(AddRequest.IfPresent.REPLACE) : request;
    request = again ? request.withIfPresent(AddRequest.IfPresent.ADD_AGAIN) : request;
    return lucene ? request.withKind(IndexKind.LUCENE) : request;
  }

  private AddInput input(String path) {
    return path.equals("-") ? AddInput.of(path, terminal.input()) : AddInput.of(Path.of(path));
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
}
