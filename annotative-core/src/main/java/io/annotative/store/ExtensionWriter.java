package io.annotative.store;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.index.Extension;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.query.plan.ListSource;
import io.annotative.internal.store.replay.StateLists;
import io.annotative.internal.store.segment.Ranges;
import io.annotative.internal.text.NestedSpans;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Fits new spans into a feature's lists without a deletion, which could take another transaction's
 * annotations with it.
 *
 * <p>Say the first list has [1, 9], and [3, 3] is added. Both are written: [3, 3] to the first
 * list, where it displaces [1, 9], and [1, 9] to the second. A span that keeps its list is not
 * written again.
 */
final class ExtensionWriter implements Extension.Output {
  private final String feature;
  private final Draft draft;
  private final Ranges gaps;
  private final Ranges doomed;
  private final long limit;

  /** By the list's number; null for one that is empty. */
  private final List<@Nullable Hopper> lists = new ArrayList<>();

  /**
   * Makes a writer.
   *
   * @param doomed what else may be erased by the time that the draft applies
   */
  ExtensionWriter(String feature, Snapshot snapshot, Ranges doomed, Draft draft)
      throws IOException {
    this.feature = feature;
    this.draft = draft;
    this.gaps = snapshot.state().gaps();
    this.doomed = doomed;
    this.limit = snapshot.addressLimit();
    ListSource known = new StateLists(snapshot.state(), snapshot.words());
    for (int left = known.levels(feature).size(); left > 0; ) {
      AnnotationList list = known.list(FeatureNames.level(feature, lists.size()));
      lists.add(list == null ? null : list.hopper());
      left -= list == null ? 0 : 1;
    }
  }

  @Override
  public void add(Annotation span) throws IOException {
    draft.annotate(feature, 0, inStore(span));
  }

  @Override
  public void addAmong(List<Annotation> added, List<Annotation> group) throws IOException {
    // A span in a gap displaces nothing, so the one around it would be left on two lists.
    List<Annotation> live = new ArrayList<>(group);
    live.removeIf(span -> gaps.covers(inStore(span).start(), span.end()));
    if (live.stream().anyMatch(span -> doomed.intersects(span.start(), span.end()))) {
      // Only a deletion is right whether or not that erasure commits.
      draft.replace(feature, live);
      return;
    }
    Map<Annotation, Integer> places = places(live);
    List<List<Annotation>> spread =
        NestedSpans.spread(feature, live, span -> places.getOrDefault(span, 0));
    for (int number = 0; number < spread.size(); number++) {
      for (Annotation span : spread.get(number)) {
        if (!span.equals(at(number, span))) {
          draft.annotate(feature, number, span);
        }
      }
    }
  }

  /**
   * Finds the list of each span that is known. An interval may be there several times, as with an
   * element that fills its parent, so spans are told apart by identity.
   */
  @SuppressWarnings("IdentityHashMapUsage")
  private Map<Annotation, Integer> places(List<Annotation> spans) throws IOException {
    Map<Annotation, Integer> places = new IdentityHashMap<>();
    int number = 0;
    for (int i = 0; i < spans.size(); i++) {
      Annotation span = spans.get(i);
      number = i > 0 && span.contains(spans.get(i - 1)) ? number + 1 : 0;
      while (number < lists.size() && at(number, span) == null) {
        number++;
      }
      if (number < lists.size()) {
        places.put(span, number);
      }
    }
    return places;
  }

  /** Returns what a list has on a span's interval, or null. */
  private @Nullable Annotation at(int number, Annotation span) throws IOException {
    Hopper list = number < lists.size() ? lists.get(number) : null;
    Annotation there = list == null ? null : list.tau(span.start());
    return there != null && there.start() == span.start() && there.end() == span.end()
        ? there
        : null;
  }

  private Annotation inStore(Annotation span) {
    if (span.start() < 0 || span.end() >= limit) {
      throw new IllegalArgumentException(
          "[%d, %d] is no interval of the store, whose addresses are below %d"
              .formatted(span.start(), span.end(), limit));
    }
    return span;
  }
}
