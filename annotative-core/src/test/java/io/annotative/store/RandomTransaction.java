package io.annotative.store;

import io.annotative.Value;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A transaction that makes random changes, and notes them for the {@link Model}. */
final class RandomTransaction {
  private static final List<String> WORDS = List.of("ash", "birch", "cedar", "élm", "fir");
  private static final List<String> FEATURES = List.of("<a>", "<b>", ":");

  final Transaction transaction;
  private final Model seen;
  private final Random random;
  private final Model.Change change = new Model.Change();
  private final List<Model.Span> annotated = new ArrayList<>();
  private final Set<Model.Span> links = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Begins a transaction on a store that {@code seen} describes. */
  RandomTransaction(Store store, Model seen, Random random) throws IOException {
    this.transaction = store.begin();
    this.seen = seen;
    this.random = random;
  }

  void step() throws IOException {
    int choice = random.nextInt(20);
    if (choice < 4 || seen.limit == 0) {
      append();
    } else if (choice < 6 && !change.texts().isEmpty()) {
      Model.Text text = pick(change.texts());
      long start = random.nextLong(text.start(), text.end() + 1);
      annotate(start, random.nextLong(start, text.end() + 1));
    } else {
      // Most changes fall on the same few addresses, where they meet.
      long start = random.nextLong(random.nextBoolean() ? Math.min(16, seen.limit) : seen.limit);
      long end = Math.min(seen.limit - 1, start + random.nextInt(choice < 18 ? 7 : 3));
      if (choice < 16) {
        annotate(start, end);
      } else if (choice < 18) {
        delete(start, end);
      } else {
        erase(start, end);
      }
    }
  }

  void append() throws IOException {
    List<String> words = Stream.generate(() -> pick(WORDS)).limit(1 + random.nextInt(8)).toList();
    int last = words.size() - 1;
    int inner = random.nextInt(words.size());
    boolean nests = random.nextInt(3) == 0;
    AnnotatedText record = new AnnotatedText().appendText(String.join(" ", words));
    record.annotate(":", 0, last).annotate("source.txt", 0, last).link("<b>", inner, inner, last);
    if (nests) {
      record.annotate("<a>", inner, inner).annotate("<a>", 0, last);
    }
    long start = transaction.append(record).start();
    change.texts().add(new Model.Text(start, words));
    List<Model.Span> added = change.added();
    for (int i = 0; i <= last; i++) {
      added.add(new Model.Span(words.get(i), 0, start + i, start + i, Value.NONE));
    }
    added.add(new Model.Span(":", 0, start, start + last, Value.NONE));
    added.add(new Model.Span("source.txt", 0, start, start + last, Value.NONE));
    added.add(new Model.Span("<b>", 0, start + inner, start + inner, Value.of(start + last)));
    links.add(added.get(added.size() - 1));
    if (nests) {
      added.add(new Model.Span("<a>", 0, start + inner, start + inner, Value.NONE));
      added.add(new Model.Span("<a>", 1, start, start + last, Value.NONE));
    }
  }

  private void annotate(long start, long end) throws IOException {
    String feature = pick(FEATURES);
    if (random.nextInt(4) == 0 && !change.texts().isEmpty()) {
      long target = pick(change.texts()).end();
      transaction.link(feature, start, end, target);
      annotated.add(new Model.Span(feature, 0, start, end, Value.of(target)));
      links.add(annotated.get(annotated.size() - 1));
    } else {
      Value value =
          pick(List.of(Value.NONE, Value.of(random.nextLong()), Value.of(0.5 + start % 9)));
      transaction.annotate(feature, start, end, value);
      annotated.add(new Model.Span(feature, 0, start, end, value));
    }
  }

  private void delete(long start, long end) throws IOException {
    String feature = pick(FEATURES);
    if (random.nextInt(10) == 0) {
      transaction.delete(feature);
      change.deletions().add(new Model.Span(feature, 0, 0, seen.limit - 1, Value.NONE));
    } else {
      transaction.delete(feature, start, end);
      change.deletions().add(new Model.Span(feature, 0, start, end, Value.NONE));
    }
  }

  private void erase(long start, long end) throws IOException {
    transaction.erase(start, end);
    LongStream.rangeClosed(start, end).filter(seen.live::contains).forEach(change.erased()::add);
    if (seen.live.contains(end) && seen.texts.stream().anyMatch(text -> text.end() == end)) {
      change.erased().add(end + 1);
    }
  }

  /** Returns the changes at their permanent addresses, once the transaction has them. */
  Model.Change placed() {
    Model.Change placed =
        new Model.Change(change.deletions(), change.erased(), new ArrayList<>(), new ArrayList<>());
    for (Model.Text text : change.texts()) {
      placed.texts().add(new Model.Text(transaction.permanent(text.start()), text.words()));
    }
    for (Model.Span span : Stream.concat(change.added().stream(), annotated.stream()).toList()) {
      Value value = span.value();
      placed
          .added()
          .add(
              new Model.Span(
                  span.feature(),
                  span.level(),
                  transaction.permanent(span.start()),
                  transaction.permanent(span.end()),
                  links.contains(span)
                      ? Value.of(transaction.permanent(value.longValue()))
                      : value));
    }
    return placed;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
