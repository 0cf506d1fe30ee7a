package io.annotative.ingest;

import io.annotative.index.RecordSink;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Intake;
import io.annotative.ingest.internal.io.NamedStream;
import io.annotative.ingest.internal.io.Origin;
import io.annotative.ingest.internal.io.Settings;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.json.JsonPaths;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One call of {@link Loader#load}: the record that its sources share, and its totals. */
final class Load implements Intake {
  final @Nullable Format format;
  final JsonPaths paths;

  private final Settings settings;
  private final Loader.Listener listener;
  private final AnnotatedText record;
  private final RecordSink sink;
  private @Nullable TypedValues typed;
  private String lastSource = "";

  /** A source that is being read, and of which the listener has not heard yet. */
  private @Nullable Origin unannounced;

  private long sources;
  private long records;
  private long skipped;

  Load(Settings settings, @Nullable Format format, Loader.Listener listener, RecordSink sink) {
    this(settings, format, listener, sink, new JsonPaths());
  }

  Load(
      Settings settings,
      @Nullable Format format,
      Loader.Listener listener,
      RecordSink sink,
      JsonPaths paths) {
    this.paths = paths;
    this.format = format;
    this.listener = listener;
    this.settings = settings;
    this.sink = sink;
    this.record = new AnnotatedText(sink.words());
  }

  /** Gives the texts at some paths their values. */
  void type(Map<String, ValueType> types, TypedValues.@Nullable Preview preview) {
    typed =
        types.isEmpty() ? null : new TypedValues(types, settings.decimalMark, listener, preview);
  }

  /** Reads one source. A fault that its reader cannot get past counts as one bad record. */
  void read(Origin origin, Reading reading) throws IOException {
    announce(origin);
    long before = records + skipped;
    try {
      run(origin, reading);
    } catch (InputFault e) {
      if (!settings.skipBad) {
        throw e;
      }
      String extent = records + skipped == before ? "the file" : "the rest of the file";
      reject(new InputFault(e.source(), e.line(), e.reason() + "; skipped " + extent));
    }
    if (records + skipped == before) {
      note(origin.name(), "holds no records");
    }
  }

  /** Reads a source that counts as one only if it gives a record, or ends without a fault. */
  void readOptional(Origin origin, Reading reading) throws IOException {
    long before = records + skipped;
    unannounced = origin;
    try {
      run(origin, reading);
      announceLate();
    } finally {
      unannounced = null;
    }
    if (records + skipped == before) {
      note(origin.name(), "holds no records");
    }
  }

  /** Reads a source in silence and adds nothing, to meet any fault that would stop its reader. */
  void rehearse(Origin origin, Reading reading) throws IOException {
    RecordSink nowhere =
        new RecordSink() {
          @Override
          public Words words() {
            return sink.words();
          }

          @Override
          public void add(AnnotatedText record) {}
        };
    new Load(settings, format, new Loader.Listener() {}, nowhere, paths).run(origin, reading);
  }

  private void run(Origin origin, Reading reading) throws IOException {
    Source source = new Source(this, origin);
    try {
      reading.read(source);
    } catch (IllegalArgumentException e) {
      throw source.pastLimit(0, e);
    }
  }

  private void announce(Origin origin) throws IOException {
    listener.source(origin.feature());
    sources++;
    lastSource = origin.name();
  }

  private void announceLate() throws IOException {
    Origin origin = unannounced;
    unannounced = null;
    if (origin != null) {
      announce(origin);
    }
  }

  /** Notes that a file is left out because of a fault in it. */
  void passOver(String name, InputFault fault) {
    String reason = published(fault).reason();
    String part = fault.source().equals(name) ? "" : fault.source() + ": ";
    note(
        name,
        "skipped: " + part + (fault.line() > 0 ? "line " + fault.line() + ": " : "") + reason);
  }

  long records() {
    return records;
  }

  void progress(long bytes) {
    listener.progress(bytes);
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public AnnotatedText record() {
    return record;
  }

  @Override
  public void addRecord(String source, long line) throws IOException {
    if (typed != null) {
      typed.apply(record, source, line);
    }
    announceLate();
    sink.add(record);
    records++;
  }

  @Override
  public void reject(InputFault problem) throws InputFault {
    if (!settings.skipBad) {
      throw problem;
    }
    skipped++;
    listener.skipped(published(problem));
  }

  @Override
  public void note(String name, String message) {
    listener.note(name + ": " + message);
  }

  /** Returns {@code in}, reporting its progress to the listener. */
  InputStream metered(String name, InputStream in) {
    return new NamedStream(name, in, listener::progress);
  }

  /** Returns a fault as the loader's callers know it. */
  static BadInputException published(InputFault fault) {
    BadInputException problem = new BadInputException(fault.source(), fault.line(), fault.reason());
    problem.initCause(fault.getCause());
    problem.setStackTrace(fault.getStackTrace());
    return problem;
  }

  /** Gives the last notes, and returns the totals. */
  Loader.Summary finish() {
    if (typed != null && records > 0) {
      typed.noteStrays(sources == 1 ? lastSource : "any of the " + sources + " files");
    }
    return new Loader.Summary(sources, records, skipped);
  }

  /** Turns the content of one source into records. */
  @FunctionalInterface
  interface Reading {
    void read(Source source) throws IOException;
  }
}
