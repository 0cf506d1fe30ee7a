package io.annotative.ingest.annotate;

import static java.util.Objects.requireNonNull;

import io.annotative.index.AnnotationSink;
import io.annotative.index.IndexView;
import io.annotative.internal.pipeline.Progress;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * A standard annotator that the index records, in the transaction of its annotations.
 *
 * @param settings all that it is made from, by name; queries are in their text form
 * @param resuming whether it looks only at what has changed since its last run
 */
record Step(Kind kind, Map<String, String> settings, boolean resuming) implements Annotator {
  private static final String PREFIX = "step:";
  private static final String SEPARATOR = "\0";
  private static final List<String> QUERIES = List.of("in", "query", "source", "target");

  enum Kind {
    SENTENCES,
    PASSAGES,
    DATES,
    QUERY,
    DUPLICATES,
    LINKS,
    EDGES
  }

  /** Takes names and values in turn. */
  static Step of(Kind kind, Object... settings) {
    Map<String, String> named = new LinkedHashMap<>();
    for (int i = 0; i < settings.length; i += 2) {
      named.put(settings[i].toString(), settings[i + 1].toString());
    }
    return new Step(kind, named, false);
  }

  /** Returns an index's steps, in the order in which they were last asked for. */
  static List<Step> recorded(IndexView view) throws IOException {
    return view.properties().entrySet().stream()
        .filter(property -> property.getKey().startsWith(PREFIX))
        .map(property -> property.getValue().split(SEPARATOR, -1))
        .sorted(Comparator.comparingLong(fields -> Long.parseLong(fields[0])))
        .map(
            fields ->
                of(
                    Kind.valueOf(fields[1]),
                    Arrays.copyOfRange(fields, 2, fields.length, Object[].class)))
        .map(step -> new Step(step.kind, step.settings, true))
        .toList();
  }

  Annotator plain() {
    return switch (kind) {
      case SENTENCES -> new SentenceAnnotator(query("in"));
      case PASSAGES ->
          new PassageAnnotator(query("in"), number("size"), number("stride"), number("max-words"));
      case DATES -> new DateAnnotator(query("in"), DateOrder.valueOf(text("order")));
      case QUERY -> new QueryAnnotator(query("query"), text("as"));
      case DUPLICATES -> new DuplicateAnnotator(query("in"));
      case LINKS -> new LinkAnnotator(query("source"), query("target"), text("as"));
      case EDGES -> new EdgeAnnotator(query("in"), query("source"), query("target"), text("as"));
    };
  }

  private String text(String name) {
    return requireNonNull(settings.get(name));
  }

  private Expr query(String name) {
    return Expr.parse(text(name));
  }

  private int number(String name) {
    return settings.containsKey(name) ? Integer.parseInt(text(name)) : Integer.MAX_VALUE;
  }

  /** Returns the queries whose hits it reads. */
  private List<Expr> queries() {
    List<Expr> queries =
        new ArrayList<>(QUERIES.stream().filter(settings::containsKey).map(this::query).toList());
    if (kind == Kind.PASSAGES) {
      queries.add(Expr.feature(SentenceFinder.FEATURE));
    }
    return queries;
  }

  boolean writes(String feature) {
    return switch (kind) {
      case SENTENCES -> feature.equals(SentenceFinder.FEATURE);
      case PASSAGES -> feature.equals("<passage>");
      case DATES -> feature.matches("<date>|(year|month|day)=.*");
      case DUPLICATES -> feature.equals("<duplicate>");
      case QUERY, LINKS -> feature.equals(text("as"));
      case EDGES -> feature.startsWith(text("as") + "=");
    };
  }

  boolean follows(Step other) {
    return Progress.of(0, queries()).features().stream().anyMatch(other::writes);
  }

  /** A later step with the same name takes this one's place. */
  private String name() {
    StringJoiner name = new StringJoiner(" ").add(kind.name());
    Stream.concat(Stream.of("as"), QUERIES.stream())
        .filter(settings::containsKey)
        .map(this::text)
        .forEach(name::add);
    return name.toString();
  }

  @Override
  public Outcome annotate(AnnotationSink sink) throws IOException {
    Map<String, String> properties = sink.view().properties();
    // The others compare each hit with those of all records.
    boolean local = EnumSet.range(Kind.SENTENCES, Kind.QUERY).contains(kind);
    long from = resuming && local ? Progress.resume(properties, name(), queries()) : 0;
    Outcome outcome = plain().annotate(from == 0 ? sink : new TailSink(sink, from));
    record(sink);
    return resuming && from == 0 ? outcome.withNotes(strays(sink.view())) : outcome;
  }

  /**
   * Annotations outside the hits may be a loader's or a person's, so they are told of, and stay.
   */
  private List<String> strays(IndexView view) throws IOException {
    if (kind != Kind.QUERY && kind != Kind.PASSAGES) {
      return List.of();
    }
    String feature = kind == Kind.QUERY ? text("as") : "<passage>";
    Expr strays = Expr.feature(feature);
    for (Step step : recorded(view)) {
      strays = step.writes(feature) ? strays.notIn(step.queries().get(0)) : strays;
    }
    long count = view.count(strays);
    return count == 0
        ? List.of()
        : List.of(
            "annotations %s that lie in no hit of %s, and stay: %d; to drop them, delete the feature and annotate again"
                .formatted(feature, queries().get(0), count));
  }

  private void record(AnnotationSink sink) throws IOException {
    long order = 0;
    for (Map.Entry<String, String> property : sink.view().properties().entrySet()) {
      if (property.getKey().startsWith(PREFIX)) {
        long taken = Long.parseLong(property.getValue().split(SEPARATOR, 2)[0]);
        if (property.getKey().equals(PREFIX + name())) {
          if (resuming) {
            order = taken;
            break;
          }
          continue;
        }
        order = Math.max(order, taken + 1);
      }
    }
    StringJoiner fields = new StringJoiner(SEPARATOR).add(Long.toString(order)).add(kind.name());
    settings.forEach((name, value) -> fields.add(name).add(value));
    sink.setProperty(PREFIX + name(), fields.toString());
    sink.setProperty(Progress.key(name()), Progress.of(sink.settledLimit(), queries()).encode());
  }

  void forget(AnnotationSink sink) {
    sink.setProperty(PREFIX + name(), "");
    sink.setProperty(Progress.key(name()), "");
  }

  @Override
  public String toString() {
    StringJoiner all = new StringJoiner(", ", kind.name().toLowerCase(Locale.ROOT) + " (", ")");
    settings.forEach(
        (name, value) ->
            all.add(name + " " + (name.equals("order") ? value.toLowerCase(Locale.ROOT) : value)));
    return all.toString();
  }
}
