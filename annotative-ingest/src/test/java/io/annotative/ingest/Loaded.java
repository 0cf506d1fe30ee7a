package io.annotative.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.Value;
import io.annotative.index.RecordSink;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.Values;
import io.annotative.internal.text.RecordData;
import io.annotative.internal.text.StoredText;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.ByteBuffersDataOutput;

/** A sink and listener that keeps what an index would: stored text, words and annotations. */
final class Loaded implements RecordSink, Loader.Listener {
  record Span(String feature, int start, int end, String text, Value value) {}

  final List<String> stored = new ArrayList<>();
  final List<String> terms = new ArrayList<>();
  final List<Span> spans = new ArrayList<>();
  final List<String> sources = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  final List<BadInputException> skipped = new ArrayList<>();
  long bytes;
  Loader.Summary summary = new Loader.Summary(0, 0, 0);

  static Loaded of(String name, String content) throws IOException {
    return of(Loader.standard(), name, content);
  }

  static Loaded of(Loader loader, String name, String content) throws IOException {
    return of(loader, name, content.getBytes(UTF_8));
  }

  static Loaded of(Loader loader, String name, byte[] content) throws IOException {
    Loaded loaded = new Loaded();
    loaded.summary =
        loader.withListener(loaded).load(name, new ByteArrayInputStream(content), loaded);
    return loaded;
  }

  static Loaded of(Loader loader, Path... paths) throws IOException {
    Loaded loaded = new Loaded();
    loaded.summary = loader.withListener(loaded).load(List.of(paths), loaded);
    return loaded;
  }

  /** Loads content and keeps none of it. */
  static Loader.Summary discarding(Loader loader, String name, byte[] content) throws IOException {
    RecordSink nowhere =
        new RecordSink() {
          @Override
          public Words words() {
            return Words.standard();
          }

          @Override
          public void add(AnnotatedText record) {}
        };
    return loader.load(name, new ByteArrayInputStream(content), nowhere);
  }

  static Loaded skipping(String name, String content) throws IOException {
    return of(Loader.standard().withSkipBad(true), name, content);
  }

  /** Returns the message with which the content is refused. */
  static String refusal(String name, String content) {
    return refusal(Loader.standard(), name, content.getBytes(UTF_8));
  }

  static String refusal(Loader loader, String name, byte[] content) {
    return org.junit.jupiter.api.Assertions.assertThrows(
            BadInputException.class, () -> of(loader, name, content))
        .getMessage();
  }

  List<Span> spans(String feature) {
    return spans.stream().filter(span -> span.feature().equals(feature)).toList();
  }

  List<String> texts(String feature) {
    return spans(feature).stream().map(Span::text).toList();
  }

  List<String> values(String feature) {
    return spans(feature).stream().map(span -> span.value().toString()).toList();
  }

  List<Long> skippedLines() {
    return skipped.stream().map(BadInputException::line).toList();
  }

  @Override
  public Words words() {
    return Words.standard();
  }

  @Override
  public void add(AnnotatedText record) throws IOException {
    RecordData data = record.data().seal();
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    StoredText.write(data, out);
    StoredText text = new StoredText(out.toArrayCopy(), 0);
    stored.add(text.stored());
    for (int i = 0; i < data.words; i++) {
      int from = data.termEnds[i];
      terms.add(new String(data.termBytes, from, data.termEnds[i + 1] - from, UTF_8));
    }
    for (int i = 0; i < data.annotations; i++) {
      byte kind = data.kinds[i] == RecordData.LINK ? Values.LONG : data.kinds[i];
      spans.add(
          new Span(
              FeatureNames.visible(data.keys[i].name),
              data.starts[i],
              data.ends[i],
              text.readable(data.starts[i], data.ends[i]),
              Value.ofBits(kind, data.values[i])));
    }
  }

  @Override
  public void source(String feature) {
    sources.add(feature);
  }

  @Override
  public void note(String message) {
    notes.add(message);
  }

  @Override
  public void skipped(BadInputException problem) {
    skipped.add(problem);
  }

  @Override
  public void progress(long read) {
    bytes += read;
  }
}
