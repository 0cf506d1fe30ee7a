package io.annotative.internal.store.erase;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.index.AnnotationSink;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.query.plan.IndexLists;
import io.annotative.internal.rank.ModelFeatures;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/**
 * Deletes the annotations that repeat erased text in their names or values. Erasing takes only
 * those that lie wholly on it, and these lie elsewhere.
 *
 * <table>
 *   <caption>Echoes</caption>
 *   <tr><th>Feature<th>Lies on<th>Goes when
 *   <tr><td>a ranking model's terms and ids<td>their unit<td>see {@link ModelEchoes}
 *   <tr><td>an edge, {@code friend=Ada}<td>its target<td>the index no longer has the key's words
 *   <tr><td>a JSON path, {@code :users:ada:}<td>its value<td>likewise, if only partly erased
 *       records have the path
 * </table>
 */
public final class Echoes {
  private static final Pattern ARRAY_STEP = Pattern.compile("\\[\\d*]");
  private static final String EDGES = FeatureNames.edges("");

  /** Tells the records in which a key is text from those in which it is only a name. */
  public interface JsonRecords {
    boolean hold(long address) throws IOException;
  }

  private final Sweep sweep;
  private final IndexView view;
  private final IndexLists index;
  private final JsonRecords json;
  private final Hopper records;

  private Echoes(Sweep sweep, JsonRecords json) throws IOException {
    this.sweep = sweep;
    this.view = sweep.view();
    this.index = view.indexLists();
    this.json = json;
    this.records = index.hopper(Expr.feature(FeatureNames.RECORD));
  }

  /** Deletes all the echoes in a sink's view, and tells whether there were any. */
  public static boolean delete(AnnotationSink sink, JsonRecords json, BooleanSupplier cancelled)
      throws IOException {
    Sweep sweep = new Sweep(sink, cancelled);
    Echoes echoes = new Echoes(sweep, json);
    for (IndexView.Features all = sweep.view().features(""); sweep.next(all); ) {
      String name = all.name();
      ModelFeatures model = ModelFeatures.describedBy(name);
      if (model != null) {
        new ModelEchoes(sweep, echoes.index, model).delete();
      } else if (isPath(name)) {
        echoes.deletePath(name);
      } else if (name.endsWith(EDGES)) {
        deleteEdges(sweep, name);
      }
    }
    return sweep.changed();
  }

  /** As {@link #delete}, for an index that erases only whole records and so has no other echoes. */
  public static boolean deleteEdges(AnnotationSink sink) throws IOException {
    Sweep sweep = new Sweep(sink, () -> false);
    for (IndexView.Features all = sweep.view().features(""); all.next(); ) {
      if (all.name().endsWith(EDGES)) {
        deleteEdges(sweep, all.name());
      }
    }
    return sweep.changed();
  }

  private static void deleteEdges(Sweep sweep, String marker) throws IOException {
    String prefix = marker.substring(0, marker.length() - EDGES.length()) + "=";
    for (IndexView.Features edges = sweep.view().features(prefix); sweep.next(edges); ) {
      if (!isSpelled(sweep.view(), edges.name().substring(prefix.length()))) {
        sweep.deleteHits(
            edges.name(), Expr.feature(edges.name()).overlapping(Expr.feature(marker)));
      }
    }
  }

  private static boolean isPath(String name) {
    return name.length() > 2 && name.startsWith(":") && name.endsWith(":");
  }

  private void deletePath(String path) throws IOException {
    Expr values = Expr.feature(path);
    for (Hits hits = view.hits(values); hits.next(); ) {
      Annotation record = records.rho(hits.end());
      if (!record.contains(hits.annotation()) || !index.hasGap(record.start(), record.end())) {
        return;
      }
    }
    boolean spelled = true;
    for (String step : path.split(":", -1)) {
      spelled = spelled && (ARRAY_STEP.matcher(step).matches() || isSpelled(view, step));
    }
    if (spelled) {
      return;
    }
    for (Hits hits = view.hits(values); hits.next(); ) {
      if (json.hold(hits.start())) {
        sweep.delete(path, hits.start(), hits.end());
        deleteKey(path, hits.annotation());
      }
    }
  }

  /** Deletes the name that a path's last key has at any depth. A key may hold colons itself. */
  private void deleteKey(String path, Annotation value) throws IOException {
    for (int at = 1; at < path.length(); at = path.indexOf(':', at) + 1) {
      String key = path.substring(at);
      if (!key.startsWith(":") && view.hasFeature(key) && !isSpelled(view, key)) {
        sweep.delete(key, value.start(), value.end());
      }
    }
  }

  /** Tells whether an index still has a text's words, one after another. */
  private static boolean isSpelled(IndexView view, String text) throws IOException {
    List<Expr> words = view.words().split(text).stream().map(Expr::feature).toList();
    return words.isEmpty()
        || view.hits(Expr.text(text)).next()
        || (words.size() > 1
            && view.hits(Expr.combine(Expr.Combinator.IN_ORDER, words).withWords(text)).next());
  }
}
