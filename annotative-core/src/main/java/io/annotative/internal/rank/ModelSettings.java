package io.annotative.internal.rank;

import io.annotative.index.IndexView;
import io.annotative.internal.query.plan.BareNames;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model as an index remembers it: in the name of a feature, whose fields are parted by the
 * control character U+001F.
 */
public record ModelSettings(
    boolean impacts, String extractor, Expr unit, @Nullable Expr content, @Nullable Expr id) {
  private static final String SEPARATOR = "\u001F";
  private static final int FIELDS = 5;

  static boolean isEncoded(String text) {
    return text.split(SEPARATOR, -1).length == FIELDS;
  }

  public static @Nullable ModelSettings read(IndexView view, ModelFeatures features)
      throws IOException {
    IndexView.Features found = view.features(features.settings(""));
    if (!found.next()) {
      return null;
    }
    String encoded = found.name().substring(features.settings("").length());
    if (!isEncoded(encoded)) {
      throw new IllegalArgumentException("the feature " + found.name() + " describes no model");
    }
    return decode(encoded);
  }

  /** Returns the queries that it reads an index by. */
  public List<Expr> queries() {
    return Stream.of(unit, content, id).filter(Objects::nonNull).toList();
  }

  public static ModelSettings decode(String encoded) {
    String[] fields = encoded.split(SEPARATOR, -1);
    return new ModelSettings(
        fields[0].equals("impacts"),
        fields[1],
        Expr.parse(fields[2]),
        fields[3].isEmpty() ? null : Expr.parse(fields[3]),
        fields[4].isEmpty() ? null : Expr.parse(fields[4]));
  }

  /** Throws unless the view holds these settings or none, and tells which. */
  public boolean checkAgainst(IndexView view, String name) throws IOException {
    ModelSettings stored = read(view, new ModelFeatures(name));
    if (stored != null && !stored.withFeatures().equals(withFeatures())) {
      throw new IllegalArgumentException(
          "the model \""
              + name
              + "\" is "
              + stored
              + ", not "
              + this
              + "; use another name, or delete it first");
    }
    return stored != null;
  }

  /** Release 1.0.0 wrote a feature such as {@code a.b} without the backticks that it now gets. */
  private ModelSettings withFeatures() {
    return new ModelSettings(
        impacts,
        extractor,
        withFeatures(unit),
        content == null ? null : withFeatures(content),
        id == null ? null : withFeatures(id));
  }

  private static Expr withFeatures(Expr query) {
    return BareNames.replace(query, name -> Expr.feature(name.name()));
  }

  public String encode() {
    List<String> fields =
        List.of(
            impacts ? "impacts" : "bm25",
            extractor,
            unit.toString(),
            Objects.toString(content, ""),
            Objects.toString(id, ""));
    if (fields.stream().anyMatch(field -> field.contains(SEPARATOR))) {
      throw new IllegalArgumentException("a model's queries cannot hold the character U+001F");
    }
    return String.join(SEPARATOR, fields);
  }

  @Override
  public String toString() {
    return (impacts ? "impacts" : "BM25")
        + " of "
        + unit
        + (content == null ? "" : " with content " + content)
        + (id == null ? "" : " and id " + id)
        + " read by "
        + extractor;
  }
}
