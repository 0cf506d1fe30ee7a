package io.annotative.cli.internal.write;

import io.annotative.cli.internal.flags.UsageException;
import io.annotative.cli.internal.output.Counts;
import io.annotative.cli.internal.output.Terminal;
import io.annotative.ingest.Format;
import io.annotative.ingest.Loader;
import io.annotative.ingest.ValueType;
import io.annotative.service.request.AddInput;
import io.annotative.service.request.AddRequest;
import io.annotative.service.request.QueryText;
import io.annotative.service.result.IndexKind;
import io.annotative.text.Words;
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
          "Read every file as json, jsonl, csv, tsv, text, xml, html, trec, conllu, brat, markdown,"
              + " pdf, docx, xlsx, cbor, ntriples or turtle.")
  @Nullable String format;

  @Option(
      names = "--words",
      paramLabel = "RULES",
      description = "A new index's rules for words and markup: unicode (default) or classic.")
  @Nullable String words;

  @Option(names = "--fold-accents", description = "Make an index in which zurich finds Zürich.")
  boolean foldAccents;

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

  @Option(
      names = "--type",
      paramLabel = "PATH=TYPE",
      description = "Give the strings at a path values, as in :price:=number or :born:=date.")
  List<String> types = new ArrayList<>();

  @Option(names = "--day-first", description = "For --type, read 03/04/2015 as 3 April.")
  boolean dayFirst;

  @Option(names = "--month-first", description = "For --type, read 03/04/2015 as 4 March.")
  boolean monthFirst;

  @Option(names = "--skip-bad", description = "Report a bad record and go on.")
  boolean skipBad;

  @Option(names = "--replace", description = "Replace the records of a source that is there.")
  boolean replace;

  @Option(names = "--again", description = "Add a source even if it is there.")
  boolean again;

  @Option(
      names = "--key",
      paramLabel = "Q",
      description = "Replace the records in which Q has exactly the same text.")
  @Nullable String key;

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
    request = key == null ? request : request.withKey(QueryText.parse("--key", key));
    request = words != null || foldAccents ? request.withWords(chosenWords()) : request;
    return lucene ? request.withKind(IndexKind.LUCENE) : request;
  }

  private Words chosenWords() {
    if (words == null || words.equals("unicode")) {
      return foldAccents ? Words.unicodeWithoutAccents() : Words.unicode();
    } else if (!words.equals("classic")) {
      throw new UsageException("--words takes unicode or classic, not " + words);
    } else if (foldAccents) {
      throw new UsageException("--fold-accents does not go with --words classic");
    }
    return Words.standard();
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
      loader = withTypes(loader);
      return columns.isEmpty() ? loader : loader.withColumns(columns);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  private Loader withTypes(Loader loader) {
    if (dayFirst && monthFirst) {
      throw new UsageException("give --day-first or --month-first, not both");
    }
    if ((dayFirst || monthFirst) && types.stream().noneMatch(given -> given.endsWith("=date"))) {
      throw new UsageException("--day-first and --month-first need --type PATH=date");
    }
    ValueType date =
        dayFirst
            ? ValueType.DATE_DAY_FIRST
            : monthFirst ? ValueType.DATE_MONTH_FIRST : ValueType.DATE;
    for (String given : types) {
      int equals = given.lastIndexOf('=');
      ValueType type =
          switch (equals > 0 ? given.substring(equals + 1) : "") {
            case "number" -> ValueType.NUMBER;
            case "date" -> date;
            default ->
                throw new UsageException("--type takes PATH=number or PATH=date, not " + given);
          };
      // A path with spaces may come as a query writes it.
      loader = loader.withType(given.substring(0, equals).replaceFirst("^`(.+)`$", "$1"), type);
    }
    return loader;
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
