package io.annotative.rank;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.Value;
import io.annotative.index.AnnotationSink;
import io.annotative.internal.pipeline.Progress;
import io.annotative.internal.query.plan.IndexLists;
import io.annotative.internal.rank.ModelFeatures;
import io.annotative.internal.rank.ModelSettings;
import io.annotative.internal.rank.UnitTexts;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.List;

/**
 * Tells which units have other content than a model read, though they are the same hits. That takes
 * a content query that reads later annotations, as {@code :text: NOT IN <duplicate>} does.
 */
final class ContentHashes {
  private final AnnotationSink sink;
  private final String feature;
  private final boolean kept;
  private final long doubtedFrom;
  private final Hopper hashes;

  /** Units before {@code doubtedFrom} are known to be unchanged. */
  ContentHashes(
      AnnotationSink sink, IndexLists index, String model, ModelSettings settings, long doubtedFrom)
      throws IOException {
    this.sink = sink;
    this.feature = new ModelFeatures(model).hash();
    this.kept = canChange(settings);
    this.doubtedFrom = doubtedFrom;
    this.hashes = index.hopper(Expr.feature(feature));
  }

  /** JSON paths come with their records, and stay. */
  static boolean canChange(ModelSettings settings) {
    Expr content = settings.content();
    return content != null
        && Progress.of(0, List.of(content)).features().stream()
            .anyMatch(name -> !name.endsWith(":"));
  }

  boolean hasChanged(Annotation unit, UnitTexts reader) throws IOException {
    if (!kept || unit.start() < doubtedFrom) {
      return false;
    }
    Annotation hash = hashes.tau(unit.start());
    return hash.start() == unit.start()
        && hash.value().longValue() != reader.content(unit).hashCode();
  }

  void note(Annotation unit, String content) throws IOException {
    if (kept) {
      sink.annotate(feature, unit.start(), unit.start(), Value.of(content.hashCode()));
    }
  }
}
