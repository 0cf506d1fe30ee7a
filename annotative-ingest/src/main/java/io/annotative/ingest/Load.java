package io.annotative.ingest;

import io.annotative.index.RecordSink;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.io.InputStream;

/** One call of {@link Loader#load}: the record that its sources share, and its totals. */
final class Load {
  final Settings settings;
  final AnnotatedText record;
  final JsonPaths paths = new JsonPaths();

  private final RecordSink sink;
  private long sources;
  private long records;
  private long skipped;

  Load(Settings settings, RecordSink sink) {
    this.settings = settings;
    this.sink = sink;
    this.record = new AnnotatedText(sink.words());
  }

  /** Reads one source. A fault that its reader cannot get past counts as one bad record. */
  void read(Origin origin, Reading reading) throws IOException {
    settings.listener.source(origin.feature());
    sources++;
    long before = records + skipped;
    try {
      reading.read(new Source(this, origin));
    } catch (BadInputException e) {
      if (!settings.skipBad) {
        throw e;
      }
      String extent = records + skipped == before ? "the file" : "the rest of the file";
      reject(new BadInputException(e.source(), e.line(), e.reason() + "; skipped " + extent));
    }
    if (records + skipped == before) {
      note(origin.name(), "holds no records");
    }
  }

  void addRecord() throws IOException {
    sink.add(record);
    records++;
  }

  /** Throws {@code problem}, or counts and reports it if bad records are to be skipped. */
  void reject(BadInputException problem) throws BadInputException {
    if (!settings.skipBad) {
      throw problem;
    }
    skipped++;
    settings.listener.skipped(problem);
  }

  void note(String name, String message) {
    settings.listener.note(name + ": " + message);
  }

  /** Returns {@code in}, reporting its progress to the listener. */
  InputStream metered(String name, InputStream in) {
    return new NamedStream(name, in, settings.listener::progress);
  }

  Loader.Summary summary() {
    return new Loader.Summary(sources, records, skipped);
  }

  /** Turns the content of one source into records. */
  @FunctionalInterface
  interface Reading {
    void read(Source source) throws IOException;
  }
}
