package io.annotative.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.index.IndexView;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Lists;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** The store's rules, written as plainly as possible: a replay of transactions in order. */
final class Model {
  /** An annotation of a feature's level; 0 unless a record's own spans nest. */
  record Span(String feature, int level, long start, long end, Value value) {
    boolean within(long from, long to) {
      return from <= start && end <= to;
    }

    boolean sameList(Span other) {
      return feature.equals(other.feature) && level == other.level;
    }

    Annotation annotation() {
      return new Annotation(start, end, value);
    }
  }

  /** A record of words with a space between each two, and an empty address after them. */
  record Text(long start, List<String> words) {
    long end() {
      return start + words.size() - 1;
    }
  }

  /** One transaction, at permanent addresses. */
  record Change(List<Span> deletions, Set<Long> erased, List<Text> texts, List<Span> added) {
    Change() {
      this(new ArrayList<>(), new HashSet<>(), new ArrayList<>(), new ArrayList<>());
    }
  }

  final List<Text> texts = new ArrayList<>();
  final Set<Long> live = new HashSet<>();
  private final List<Span> spans = new ArrayList<>();
  long limit;

  Model(Collection<Change> inSequenceOrder) {
    inSequenceOrder.forEach(this::apply);
  }

  void apply(Change change) {
    for (Span range : change.deletions()) {
      spans.removeIf(s -> s.feature().equals(range.feature()) && s.within(range.start, range.end));
    }
    if (live.removeAll(change.erased())) {
      spans.removeIf(this::inGaps);
    }
    for (Text text : change.texts()) {
      texts.add(text);
      limit = text.end() + 2;
      LongStream.range(text.start(), limit).forEach(live::add);
    }
    change.added().forEach(this::add);
  }

  private void add(Span added) {
    if (!inGaps(added)) {
      spans.removeIf(old -> old.sameList(added) && added.within(old.start, old.end));
      if (spans.stream()
          .noneMatch(old -> old.sameList(added) && old.within(added.start, added.end))) {
        spans.add(added);
      }
    }
  }

  private boolean inGaps(Span span) {
    return LongStream.rangeClosed(span.start, span.end).noneMatch(live::contains);
  }

  SortedSet<String> features() {
    return spans.stream().map(Span::feature).collect(Collectors.toCollection(TreeSet::new));
  }

  List<Annotation> hits(String feature) {
    return spans.stream()
        .filter(span -> span.feature().equals(feature))
        .map(Span::annotation)
        .toList();
  }

  List<Annotation> list(String feature, int level) {
    return spans.stream()
        .filter(span -> span.feature().equals(feature) && span.level() == level)
        .map(Span::annotation)
        .sorted(Comparator.comparingLong(Annotation::start))
        .toList();
  }

  String translate(long start, long end) {
    StringBuilder read = new StringBuilder();
    boolean gap = false;
    for (long address = start; address <= end && address < limit; address++) {
      gap |= !live.contains(address);
      for (Text text : texts) {
        if (live.contains(address) && text.start() <= address && address <= text.end()) {
          read.append(read.isEmpty() ? "" : address == text.start() && !gap ? "\n" : " ");
          read.append(gap ? Snapshot.GAP + " " : "");
          read.append(text.words().get((int) (address - text.start())));
          gap = false;
        }
      }
    }
    return gap ? (read + " " + Snapshot.GAP).strip() : read.toString();
  }

  /** Compares everything that a snapshot can say with this model. */
  void check(Snapshot snapshot, Random random) throws IOException {
    assertThat(snapshot.addressLimit()).isEqualTo(limit);
    assertThat(snapshot.info().addresses()).isEqualTo(live.size());
    List<String> listed = new ArrayList<>();
    for (IndexView.Features features = snapshot.features(""); features.next(); ) {
      listed.add(features.name());
      assertThat(features.count()).as(features.name()).isEqualTo(hits(features.name()).size());
    }
    assertThat(listed).containsExactlyElementsOf(features());
    for (String feature : listed) {
      Expr query = Expr.feature(feature);
      assertThat(snapshot.hits(query).toList())
          .as(feature)
          .containsExactlyInAnyOrderElementsOf(hits(feature));
      AnnotationList list = snapshot.lists().list(feature);
      assertThat(list == null).as(feature).isEqualTo(list(feature, 0).isEmpty());
      if (list != null && random.nextInt(3) == 0) {
        Lists.checkCursor(random, list.cursor(true), list(feature, 0));
        Lists.checkHopper(random, list.hopper(), list(feature, 0));
      }
    }
    for (int i = 0; i < 10 && limit > 0; i++) {
      long start = random.nextLong(limit);
      long end = start + random.nextInt(12);
      assertThat(snapshot.translate(start, end)).isEqualTo(translate(start, end));
      assertThat(snapshot.lists().holds(start)).isEqualTo(live.contains(start));
    }
  }
}
