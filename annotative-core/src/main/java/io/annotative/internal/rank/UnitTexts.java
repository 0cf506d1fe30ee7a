package io.annotative.internal.rank;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.index.IndexView;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.query.plan.IndexLists;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads the content and the id of a model's units. It belongs to one thread. */
public final class UnitTexts {
  private final IndexView view;
  private final IndexLists index;
  private final @Nullable Hopper content;
  private final @Nullable Hopper ids;
  private final Hopper records;

  public UnitTexts(IndexView view, IndexLists index, ModelSettings settings) throws IOException {
    this.view = view;
    this.index = index;
    this.content = settings.content() == null ? null : index.hopper(settings.content());
    this.ids = settings.id() == null ? null : index.hopper(settings.id());
    this.records = index.hopper(Expr.feature(FeatureNames.RECORD));
  }

  /** Returns the text of the content inside a unit, a line per part, less what is erased. */
  public String content(Annotation unit) throws IOException {
    if (content == null) {
      return text(unit);
    }
    StringJoiner parts = new StringJoiner("\n");
    for (Annotation part = content.tau(unit.start());
        unit.contains(part);
        part = content.tau(part.end() + 1)) {
      parts.add(text(part));
    }
    return parts.toString();
  }

  public String id(Annotation unit) throws IOException {
    if (ids != null) {
      Annotation id = ids.tau(unit.start());
      if (unit.contains(id)) {
        return text(id).strip();
      }
      Annotation record = records.rho(unit.end());
      id = ids.tau(record.start());
      if (record.contains(unit) && record.contains(id)) {
        return text(id).strip();
      }
    }
    return Long.toString(unit.start());
  }

  private String text(Annotation span) throws IOException {
    String text = view.translate(span.start(), span.end());
    return index.hasGap(span.start(), span.end()) ? text.replace(FeatureNames.GAP, "") : text;
  }
}
