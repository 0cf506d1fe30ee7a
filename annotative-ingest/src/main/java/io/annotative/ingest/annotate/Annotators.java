package io.annotative.ingest.annotate;

import io.annotative.Internal;
import io.annotative.index.AnnotationSink;
import io.annotative.index.IndexView;
import io.annotative.internal.FeatureNames;
import io.annotative.query.Expr;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The standard annotators. The index records those that need nothing but itself, for {@link
 * #recorded}. A method that takes a name throws {@link IllegalArgumentException} if it is a plain
 * word, which would mix with that word's own hits, or {@code :}.
 */
public final class Annotators {
  private Annotators() {}

  /**
   * Annotates the sentences inside a query's hits with {@code <s>}, except where there is one
   * already. In a JSON object or a row it splits each string value.
   */
  public static Annotator sentences(Expr in) {
    return Step.of(Step.Kind.SENTENCES, "in", in);
  }

  /**
   * Annotates windows of sentences inside each hit with {@code <passage>}, in place of any that are
   * there. In a hit without {@code <s>} it finds the sentences itself.
   *
   * @param size the sentences in a window; a hit's last window may have fewer
   * @param stride the sentences from one window's start to the next one's
   * @throws IllegalArgumentException if either is less than 1
   */
  public static Annotator passages(Expr in, int size, int stride) {
    return passages(in, size, stride, Integer.MAX_VALUE);
  }

  /**
   * As {@link #passages(Expr, int, int)}, with fewer sentences in a window that would have more
   * than {@code maxWords} addresses. A longer sentence is cut into even pieces.
   */
  public static Annotator passages(Expr in, int size, int stride, int maxWords) {
    PassageAnnotator.check(size, stride, maxWords);
    return maxWords == Integer.MAX_VALUE
        ? Step.of(Step.Kind.PASSAGES, "in", in, "size", size, "stride", stride)
        : Step.of(
            Step.Kind.PASSAGES, "in", in, "size", size, "stride", stride, "max-words", maxWords);
  }

  /**
   * Annotates each hit whose words repeat an earlier hit's with {@code <duplicate>}, in place of
   * any inside the hits. A hit that has no word, or is partly erased, repeats nothing.
   */
  public static Annotator duplicates(Expr in) {
    return Step.of(Step.Kind.DUPLICATES, "in", in);
  }

  /**
   * Annotates each hit that is a date with {@code <date>}, whose value is the day, and with the
   * likes of {@code year=2008}, {@code month=12} and {@code day=01}. The annotator throws {@link
   * IllegalArgumentException} if it must infer the order of day and month and cannot.
   */
  public static Annotator dates(Expr in, DateOrder order) {
    return Step.of(Step.Kind.DATES, "in", in, "order", order.name());
  }

  /**
   * Annotates each source hit with a link to the start of the target hit that has exactly the same
   * text, or else the same words, in place of any {@code name} inside it. Of several such targets
   * it takes the first in the source's record, or else the first of all.
   */
  public static Annotator links(Expr source, Expr target, String name) {
    return Step.of(Step.Kind.LINKS, "source", source, "target", target, "as", NewNames.check(name));
  }

  /**
   * Matches sources to targets as {@link #links} does, and stores each node's edges as a feature,
   * {@code name=KEY}, over the targets that its sources match. Such an edge goes when its target is
   * erased.
   *
   * @param node the hits that hold sources; {@code KEY} is the text of the first target hit in each
   */
  public static Annotator edges(Expr node, Expr source, Expr target, String name) {
    return Step.of(
        Step.Kind.EDGES,
        "in",
        node,
        "source",
        source,
        "target",
        target,
        "as",
        FeatureNames.check(name));
  }

  /** Gives the text of each hit to your own annotator, and annotates the spans that it reports. */
  public static Annotator text(Expr in, TextAnnotator annotator) {
    return new OffsetAnnotator(in, annotator);
  }

  /**
   * Adds a query's hits, with their values, to the feature {@code name}. Hits that nest, in each
   * other or with annotations that are there, are all kept.
   */
  public static Annotator query(Expr query, String name) {
    return Step.of(Step.Kind.QUERY, "query", query, "as", NewNames.check(name));
  }

  /**
   * Reads JSON objects with {@code id}, {@code start_char}, {@code end_char}, {@code label} and
   * perhaps {@code value} and {@code text}, and annotates the words that those characters touch
   * with {@code <label>}. Spans that nest are all kept. A fault, such as a {@code text} that is not
   * at its offsets, throws {@link io.annotative.ingest.BadInputException}.
   *
   * @param source the input's name, for messages
   * @param input the input, which the first run reads to its end and does not close
   * @param in the query that has one hit in a record: the text that the offsets point into
   * @param id the query whose hit in a record has exactly the text of its {@code id}
   */
  public static Annotator spans(
      String source, InputStream input, Expr in, Expr id, OffsetUnit unit) {
    return new SpanAnnotator(source, input, in, id, unit);
  }

  /**
   * Reads JSON objects with {@code feature}, {@code start}, {@code end} and perhaps {@code value};
   * those two are addresses. A fault throws {@link io.annotative.ingest.BadInputException}.
   *
   * @param source the input's name, for messages
   * @param in the input, which the first run reads to its end and does not close
   * @param name the feature of the objects that have none, or null if all must have one
   */
  public static Annotator file(String source, InputStream in, @Nullable String name) {
    return new FileAnnotator(source, in, name == null ? null : NewNames.check(name));
  }

  /**
   * Returns the annotators that have run on an index, with their last settings, each after those
   * whose annotations it reads. To bring the index up to date, run and commit them in turn; each
   * looks only at what has changed, where it can. Their {@code toString} describes them.
   */
  public static List<Annotator> recorded(IndexView view) throws IOException {
    List<Step> left = new ArrayList<>(Step.recorded(view));
    List<Annotator> ordered = new ArrayList<>();
    while (!left.isEmpty()) {
      Step next =
          left.stream()
              .filter(
                  step ->
                      left.stream().noneMatch(other -> !other.equals(step) && step.follows(other)))
              .findFirst()
              .orElse(left.get(0));
      left.remove(next);
      ordered.add(next);
    }
    return ordered;
  }

  /** Returns the test for whether one of an index's recorded annotators writes a feature. */
  @Internal
  public static Predicate<String> written(IndexView view) throws IOException {
    List<Step> steps = Step.recorded(view);
    return feature -> steps.stream().anyMatch(step -> step.writes(feature));
  }

  /** Has an index forget the {@linkplain #recorded recorded} annotators that write a feature. */
  public static void forget(AnnotationSink sink, String feature) throws IOException {
    for (Step step : Step.recorded(sink.view())) {
      if (step.writes(feature)) {
        step.forget(sink);
      }
    }
  }
}
