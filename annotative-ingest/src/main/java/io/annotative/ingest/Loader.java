package io.annotative.ingest;

import static java.util.Objects.requireNonNull;

import io.annotative.Internal;
import io.annotative.index.RecordSink;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Origin;
import io.annotative.ingest.internal.io.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads files, directories, archives and streams into an index.
 *
 * <pre>{@code
 * Loader.Summary loaded = Loader.standard().load(Path.of("books.json"), sink);
 * }</pre>
 *
 * <p>Every record is annotated with {@code :} and with the name of its source. A loader is
 * immutable and may be shared; each call of {@code load} works on the calling thread. When a load
 * fails, the records before the fault have reached the sink: roll it back to add all or nothing.
 *
 * <p>A PDF or zip file of over 16 MiB that is not a plain file on disk is copied to a temporary
 * file while it is read.
 */
public final class Loader {
  private static final Loader STANDARD =
      new Loader(new Settings(), null, new Listener() {}, Map.of());

  private final Settings settings;
  private final @Nullable Format format;
  private final Listener listener;
  private final Map<String, ValueType> types;

  private Loader(
      Settings settings, @Nullable Format format, Listener listener, Map<String, ValueType> types) {
    this.types = types;
    this.settings = settings;
    this.format = format;
    this.listener = listener;
  }

  /** Returns the loader that detects formats and encodings, and stops at the first bad record. */
  public static Loader standard() {
    return STANDARD;
  }

  /** Reads every file as {@code format}, whatever its name. */
  public Loader withFormat(Format format) {
    return new Loader(settings, requireNonNull(format), listener, types);
  }

  /** Decodes every file that has no byte-order mark with {@code encoding}. */
  public Loader withEncoding(Charset encoding) {
    return with(changed -> changed.encoding = requireNonNull(encoding));
  }

  /** Whether to report a bad record to the listener and go on, rather than fail. */
  public Loader withSkipBad(boolean skipBad) {
    return with(changed -> changed.skipBad = skipBad);
  }

  /** In TREC files, leaves the entity "hyph" undecoded and reads on past a stray byte. */
  @Internal
  public Loader asAnseriniReadsTrec() {
    return with(changed -> changed.anserini = true);
  }

  /** Tells {@code listener} what happens during a load. */
  public Loader withListener(Listener listener) {
    return new Loader(settings, format, requireNonNull(listener), types);
  }

  /** Names the columns of tables that have no header row. */
  public Loader withColumns(List<String> columns) {
    return with(changed -> changed.columns = List.copyOf(columns));
  }

  /**
   * Sets the character between a table's cells.
   *
   * @throws IllegalArgumentException if it is a quotation mark or ends a line
   */
  public Loader withDelimiter(char delimiter) {
    if (delimiter == '"' || delimiter == '\n' || delimiter == '\r') {
      throw new IllegalArgumentException("a delimiter cannot be a quotation mark or a line end");
    }
    return with(changed -> changed.delimiter = delimiter);
  }

  /**
   * Sets the decimal mark of the numbers in tables.
   *
   * @throws IllegalArgumentException unless it is a point or a comma
   */
  public Loader withDecimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new IllegalArgumentException("the decimal mark is a point or a comma, not " + mark);
    }
    return with(changed -> changed.decimalMark = mark);
  }

  /**
   * Sets the line, counted from 1, that names a table's columns. The lines above it are left out.
   *
   * @throws IllegalArgumentException if it is not positive
   */
  public Loader withHeaderLine(int line) {
    if (line < 1) {
      throw new IllegalArgumentException("lines count from 1, so no header is on line " + line);
    }
    return with(changed -> changed.headerLine = line);
  }

  /**
   * Gives the texts at a path their values: JSON strings, a table's cells, or the content of
   * elements. A text that is not of the type has no value, and draws a note, as does a path that
   * never occurs. Where the first texts leave a decimal mark or the order of a date open, files are
   * read twice.
   *
   * @param path a path such as {@code :items:[]:price:}, a key at any depth such as {@code price:},
   *     or an element such as {@code <price>}; a bare {@code price} is {@code :price:}
   * @throws IllegalArgumentException if the path is empty, or has another type already
   */
  public Loader withType(String path, ValueType type) {
    String name = TypedPath.feature(path);
    Map<String, ValueType> changed = new LinkedHashMap<>(types);
    ValueType before = changed.put(name, requireNonNull(type));
    if (before != null && before != type) {
      throw new IllegalArgumentException(name + " is given two types");
    }
    return new Loader(settings, format, listener, changed);
  }

  /** Returns a loader for a look ahead, which leaves faults and notes to the load itself. */
  private Loader untyped() {
    return new Loader(settings, format, new Listener() {}, Map.of()).withSkipBad(true);
  }

  private Loader with(Consumer<Settings> change) {
    Settings changed = settings.copy();
    change.accept(changed);
    return new Loader(changed, format, listener, types);
  }

  /**
   * Loads a file, an archive, or the files below a directory in the order of their names.
   *
   * @throws BadInputException if the path is missing or unreadable, or holds a bad record
   */
  public Summary load(Path path, RecordSink sink) throws IOException {
    return load(List.of(path), sink);
  }

  /** Loads each path in turn. A brat document is loaded once, even if both its files are listed. */
  public Summary load(List<Path> paths, RecordSink sink) throws IOException {
    Load load = new Load(settings, format, listener, sink);
    // A pipe has a path too, and cannot be read twice.
    boolean rereadable =
        !types.isEmpty()
            && paths.stream()
                .allMatch(path -> Files.isRegularFile(path) || Files.isDirectory(path));
    load.type(types, rereadable ? other -> untyped().load(paths, other) : null);
    try {
      new FileWalk(load).addAll(paths);
    } catch (InputFault fault) {
      throw Load.published(fault);
    }
    return load.finish();
  }

  /**
   * Loads a stream, and leaves it open. Unless a format was given, the extension of {@code name}
   * decides it or, failing that, the content.
   *
   * @param name the source's name, such as {@code -} for standard input
   * @throws BadInputException if the stream holds a bad record
   */
  public Summary load(String name, InputStream in, RecordSink sink) throws IOException {
    Load load = new Load(settings, format, listener, sink);
    load.type(types, null);
    try {
      new Unpacker(load, Origin.of(name), Unpacker.Place.NAMED, false, null)
          .read(load.metered(name, in));
    } catch (InputFault fault) {
      throw Load.published(fault);
    }
    return load.finish();
  }

  /** Returns the feature over every record that is loaded from a file, archive or directory. */
  public static String sourceFeature(Path path) {
    return Origin.of(FileWalk.nameOf(path)).feature();
  }

  /**
   * What a load did.
   *
   * @param sources how many files were read
   * @param records how many records were added
   * @param skipped how many bad records were left out
   */
  public record Summary(long sources, long records, long skipped) {
    /** Only the library makes one, since later releases may add components. */
    @Internal
    public Summary {}
  }

  /** Follows a load, on the thread that runs it. Messages may quote the input's text. */
  public interface Listener {
    /**
     * Announces a source before its first record. Throwing ends the load, even one that skips bad
     * records, and {@code load} throws the same exception.
     *
     * @param feature the feature over each of its records: its path, with {@code ./} before one
     *     that is a plain word
     */
    default void source(String feature) throws IOException {}

    /** Takes something that the user should know, such as a guessed encoding or an ignored file. */
    default void note(String message) {}

    /** Takes a bad record that was left out. */
    default void skipped(BadInputException problem) {}

    /** Takes the number of bytes read since the last call, counted before any decompression. */
    default void progress(long bytes) {}
  }
}
