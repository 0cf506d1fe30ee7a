package io.annotative.ingest.internal.corpus;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.ingest.internal.FitNames;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Lines;
import io.annotative.ingest.internal.io.Source;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.text.NestedSpans;
import io.annotative.text.AnnotatedText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * Turns what a brat file says about its spans into links and features. Every name starts with an at
 * sign or an angle bracket, so none can be a word or one that the engine gives a meaning.
 */
final class BratLinks {
  /** An equivalence links every pair of its members, so the cost is the square of this. */
  private static final int MAX_EQUIVALENTS = 100;

  /** How many relations and events may lie between an id and its span. It ends a cycle too. */
  private static final int MAX_STEPS = 16;

  private static final int NO_LINK = -1;
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,15}(\\.\\d{1,15})?");

  private final Source source;
  private final boolean strict;
  private final List<BratStatement> statements = new ArrayList<>();
  private final Map<String, BratStatement> statementsById = new HashMap<>();
  private final Map<String, Place> spans = new HashMap<>();
  private final Set<String> ids = new HashSet<>();
  private final Set<String> repeatedIds = new HashSet<>();
  private final Map<Integer, TreeSet<Integer>> endsByStart = new HashMap<>();
  private final Map<Place, Integer> anchors = new HashMap<>();
  private final Map<String, Set<Mark>> marks = new LinkedHashMap<>();

  /** For each type of equivalence, the set that each span is in. */
  private final Map<String, Map<Place, Set<Place>>> equivalents = new LinkedHashMap<>();

  private record Place(String type, int first, int last) {}

  private record Mark(int first, int last, int target, Value value) {}

  /** Says why a line cannot be used. */
  private static final class Unusable extends Exception {
    private static final long serialVersionUID = 1;

    /** Whether the fault is the line's own, and not that of a span that was reported before. */
    final boolean own;

    Unusable(String reason, boolean own) {
      super(reason, null, false, false);
      this.own = own;
    }
  }

  /** Unless it is {@code strict}, a line that cannot be used draws only a note. */
  BratLinks(Source source, boolean strict) {
    this.source = source;
    this.strict = strict;
  }

  /** Takes note that a line has this id, whether or not the line turns out to be good. */
  void declare(String id) {
    if (!ids.add(id)) {
      repeatedIds.add(id);
    }
  }

  /** Takes a line that is no text-bound span. Annotators' notes are passed over. */
  void read(Lines.Line line) throws InputFault {
    if (line.text().startsWith("#")) {
      return;
    }
    BratStatement statement = BratStatement.parse(line);
    if (statement == null) {
      refuse(line.number(), "not a brat annotation: " + Source.quote(line.text()));
    } else {
      statements.add(statement);
      statementsById.put(statement.id(), statement);
    }
  }

  /** Takes a text-bound span that the record has. */
  void place(String id, String type, int first, int last) {
    spans.put(id, new Place(type, first, last));
    endsByStart.computeIfAbsent(first, start -> new TreeSet<>()).add(last);
  }

  /** Annotates the record, once all its spans are placed. */
  void addTo(AnnotatedText record) throws InputFault {
    for (BratStatement statement : statements) {
      try {
        interpret(statement);
      } catch (Unusable e) {
        String reason = statement.id() + " refers to " + e.getMessage();
        if (e.own) {
          refuse(statement.line(), reason);
        } else {
          source.note(statement.line(), reason + ", so it is left out too");
        }
      }
    }
    equivalents.forEach(this::linkEquivalents);
    for (Map.Entry<String, Set<Mark>> feature : marks.entrySet()) {
      write(FitNames.clean(feature.getKey()), feature.getValue(), record);
    }
  }

  private void interpret(BratStatement statement) throws Unusable {
    List<Place> places = new ArrayList<>();
    for (BratStatement.Argument argument : statement.arguments()) {
      places.add(resolve(argument.id(), 0));
    }
    Place subject = places.get(0);
    switch (statement.kind()) {
      case RELATION -> link("@" + statement.type(), subject, places.get(1));
      case EVENT -> event(statement, places);
      case ATTRIBUTE -> attribute(statement, subject);
      case EQUIVALENCE -> unite(statement.type(), places);
    }
  }

  /** An event lies on its trigger, and a relation on its first argument. */
  private Place resolve(String id, int steps) throws Unusable {
    if (!ids.contains(id)) {
      throw new Unusable(Source.quote(id) + ", which the file does not define", true);
    } else if (repeatedIds.contains(id)) {
      throw new Unusable(Source.quote(id) + ", which the file defines more than once", true);
    } else if (steps > MAX_STEPS) {
      throw new Unusable(Source.quote(id) + ", which leads to no span", true);
    }
    Place span = spans.get(id);
    if (span != null) {
      return span;
    }
    BratStatement statement = statementsById.get(id);
    if (statement == null) {
      throw new Unusable(Source.quote(id) + ", which is left out", false);
    }
    Place place = resolve(statement.arguments().get(0).id(), steps + 1);
    return statement.kind() == BratStatement.Kind.EVENT
        ? new Place(statement.type(), place.first(), place.last())
        : place;
  }

  private void event(BratStatement event, List<Place> places) {
    Place trigger = places.get(0);
    if (!event.type().equals(trigger.type())) {
      mark("<" + event.type() + ">", trigger, NO_LINK, Value.NONE);
    }
    for (int i = 1; i < places.size(); i++) {
      // brat numbers the arguments that share a role: Theme, Theme2.
      String role = event.arguments().get(i).role();
      link("@" + role, trigger, places.get(i));
      link("@" + role.replaceFirst("(?<=\\D)\\d++$", ""), trigger, places.get(i));
    }
  }

  private void attribute(BratStatement attribute, Place subject) throws Unusable {
    String text = attribute.value();
    String name = "@" + attribute.type() + "=" + text;
    BratStatement about = statementsById.get(attribute.arguments().get(0).id());
    if (about != null && about.kind() == BratStatement.Kind.RELATION) {
      link("@" + about.type() + name, subject, resolve(about.arguments().get(1).id(), 0));
      return;
    }
    Value value = Value.NONE;
    if (NUMBER.matcher(text).matches()) {
      value =
          text.contains(".") ? Value.of(Double.parseDouble(text)) : Value.of(Long.parseLong(text));
    }
    mark("<" + subject.type() + name + ">", subject, NO_LINK, value);
  }

  /** Equivalence is transitive, so lines that share a member make one set. */
  private void unite(String type, List<Place> members) {
    Map<Place, Set<Place>> sets = equivalents.computeIfAbsent(type, key -> new LinkedHashMap<>());
    Set<Place> all = new HashSet<>();
    for (Place member : members) {
      Set<Place> other = sets.computeIfAbsent(member, key -> new HashSet<>(Set.of(key)));
      if (!all.contains(member)) {
        Set<Place> smaller = other.size() < all.size() ? other : all;
        all = other.size() < all.size() ? all : other;
        for (Place moved : smaller) {
          all.add(moved);
          sets.put(moved, all);
        }
      }
    }
  }

  private void linkEquivalents(String type, Map<Place, Set<Place>> sets) {
    Set<Place> done = new HashSet<>();
    sets.forEach(
        (member, set) -> {
          if (!done.contains(member)) {
            done.addAll(set);
            linkAll(type, set);
          }
        });
  }

  private void linkAll(String type, Set<Place> set) {
    List<Place> members = new ArrayList<>(set);
    members.sort(Comparator.comparingInt(Place::first).thenComparingInt(Place::last));
    boolean large = members.size() > MAX_EQUIVALENTS;
    if (large) {
      source.note(
          0,
          "a set of "
              + Source.quote(type)
              + " has more than "
              + MAX_EQUIVALENTS
              + " members, so each is linked to the first alone");
    }
    for (Place from : members) {
      for (Place to : large ? members.subList(0, 1) : members) {
        if (large || !from.equals(to)) {
          link("@" + type, from, to);
        }
      }
    }
  }

  private void link(String feature, Place from, Place to) {
    mark(feature, from, anchors.computeIfAbsent(to, this::anchor), Value.NONE);
  }

  /**
   * Returns the first address of a span that no span inside it covers, or else its first. A link
   * thus tells "the king's son" from "the king".
   */
  private int anchor(Place span) {
    int covered = span.first() - 1;
    for (int at = span.first(); at <= span.last(); at++) {
      TreeSet<Integer> ends = endsByStart.get(at);
      Integer end =
          ends == null ? null : ends.floor(at == span.first() ? span.last() - 1 : span.last());
      covered = end == null ? covered : Math.max(covered, end);
      if (covered < at) {
        return at;
      }
    }
    return span.first();
  }

  private void mark(String feature, Place place, int target, Value value) {
    marks
        .computeIfAbsent(feature, name -> new LinkedHashSet<>())
        .add(new Mark(place.first(), place.last(), target, value));
  }

  private void write(String feature, Set<Mark> all, AnnotatedText record) throws InputFault {
    try {
      // Past a limit the record itself would be refused, and its text lost with it.
      NestedSpans.spread(
          FeatureNames.check(feature),
          all.stream().map(mark -> new Annotation(mark.first(), mark.last())).toList());
    } catch (IllegalArgumentException e) {
      refuse(0, String.valueOf(e.getMessage()));
      return;
    }
    for (Mark mark : all) {
      if (mark.target() == NO_LINK) {
        record.annotate(feature, mark.first(), mark.last(), mark.value());
      } else {
        record.link(feature, mark.first(), mark.last(), mark.target());
      }
    }
  }

  private void refuse(long line, String reason) throws InputFault {
    if (strict) {
      source.reject(source.bad(line, reason));
    } else {
      source.note(line, reason + "; it is left out");
    }
  }
}
