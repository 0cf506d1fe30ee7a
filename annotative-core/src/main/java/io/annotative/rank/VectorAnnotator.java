package io.annotative.rank;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.index.AnnotationSink;
import io.annotative.internal.query.plan.IndexLists;
import io.annotative.internal.rank.UnitTexts;
import io.annotative.internal.vector.Cosine;
import io.annotative.internal.vector.VectorSet;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One run of {@link VectorModel#annotate}. */
final class VectorAnnotator implements Closeable {
  private static final int BATCH = 64;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final VectorModel model;
  private final AnnotationSink sink;
  private final IndexLists index;
  private final UnitTexts reader;
  private final List<Annotation> units = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();
  private final boolean ownsEmbedder;
  private @Nullable Embedder embedder;

  VectorAnnotator(VectorModel model, @Nullable Embedder embedder, AnnotationSink sink)
      throws IOException {
    this.model = model;
    this.embedder = embedder;
    this.ownsEmbedder = embedder == null;
    this.sink = sink;
    this.index = sink.view().indexLists();
    this.reader = new UnitTexts(sink.view(), index, model.settings());
  }

  /** Looks at the units from one address on, and at the contents of those from another. */
  VectorModel.Outcome run(long from, long doubtedFrom) throws IOException {
    ContentHashes hashes =
        new ContentHashes(sink, index, model.name(), model.settings(), doubtedFrom);
    long limit = sink.view().addressLimit();
    Hopper wanted = index.hopper(model.settings().unit());
    VectorSet known = sink.view().vectorSet(model.name());
    known.visit(
        from,
        limit,
        (start, end, vector) -> {
          Annotation unit = wanted.tau(start);
          if (start >= from
              && (unit.start() != start || unit.end() != end || index.hasGap(start, end))) {
            sink.deleteVectors(model.name(), start, start);
          }
        });
    long count = 0;
    long empty = 0;
    for (Annotation unit = wanted.tau(from);
        !unit.isSentinel() && unit.end() < limit;
        unit = wanted.tau(unit.start() + 1)) {
      boolean holds =
          known.endOf(unit.start()) == unit.end() && !index.hasGap(unit.start(), unit.end());
      if ((holds && !hashes.hasChanged(unit, reader)) || index.hasGap(unit.start(), unit.start())) {
        continue;
      } else if (holds) {
        sink.deleteVectors(model.name(), unit.start(), unit.start());
      }
      String text = reader.content(unit);
      hashes.note(unit, text);
      if (text.isBlank() || (model.embedderName().isEmpty() && text.equals("null"))) {
        empty++;
        continue;
      }
      units.add(unit);
      texts.add(text);
      if (++count % BATCH == 0) {
        flush();
      }
    }
    flush();
    return new VectorModel.Outcome(count, empty);
  }

  private void flush() throws IOException {
    List<float[]> embedded = units.isEmpty() || model.embedderName().isEmpty() ? null : embed();
    for (int i = 0; i < units.size(); i++) {
      Annotation unit = units.get(i);
      try {
        sink.setVector(
            model.name(),
            unit.start(),
            unit.end(),
            embedded != null ? embedded.get(i) : parse(texts.get(i)));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "the unit \"" + reader.id(unit) + "\": " + e.getMessage(), e);
      }
    }
    units.clear();
    texts.clear();
  }

  private List<float[]> embed() throws IOException {
    embedder = embedder != null ? embedder : Embedder.open(model.embedderName().orElseThrow());
    List<float[]> vectors = embedder.embed(List.copyOf(texts));
    if (vectors.size() != texts.size()) {
      throw new IllegalArgumentException(
          "the embedder gave " + vectors.size() + " vectors for " + texts.size() + " texts");
    }
    return vectors;
  }

  static float[] parse(String text) {
    String array = text.strip();
    if (!array.startsWith("[") || array.indexOf(']') != array.length() - 1) {
      throw new IllegalArgumentException(
          "a vector is one JSON array of numbers, such as [0.6, 0.8]");
    }
    String inside = array.substring(1, array.length() - 1);
    String[] numbers =
        inside.isBlank() ? new String[0] : inside.split(",", Cosine.MAX_DIMENSION + 1);
    if (numbers.length > Cosine.MAX_DIMENSION) {
      throw new IllegalArgumentException(
          "a vector has at most " + Cosine.MAX_DIMENSION + " numbers");
    }
    float[] vector = new float[numbers.length];
    for (int i = 0; i < vector.length; i++) {
      String number = numbers[i].strip();
      if (number.length() > 100 || !NUMBER.matcher(number).matches()) {
        throw new IllegalArgumentException(
            "item " + (i + 1) + " of the vector is not a finite number");
      }
      vector[i] = Float.parseFloat(number);
    }
    return vector;
  }

  @Override
  public void close() throws IOException {
    if (ownsEmbedder && embedder != null) {
      embedder.close();
    }
  }
}
