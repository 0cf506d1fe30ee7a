package io.annotative.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Annotation;
import io.annotative.query.Expr;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ListingTest {
  private static final Expr HIT = Expr.feature("<hit>");
  private static final Expr PART = Expr.feature("<part>");

  @Test
  void walkingBackwardGivesTheHitsInReverse() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      ListedIndex index = numbers(200);
      for (int i = random.nextInt(150); i > 0; i--) {
        long start = random.nextInt(4) == 0 ? random.nextInt(900) - 300 : 90 + random.nextInt(9);
        index.with("<hit>", start, start + random.nextInt(30));
      }
      List<Annotation> walked = new ArrayList<>();
      Walk walk = new BackwardWalk(index, HIT, 1 + random.nextInt(20));
      for (Annotation hit = walk.next(); hit != null; hit = walk.next()) {
        walked.add(0, hit);
      }
      assertThat(walked).isEqualTo(index.all(HIT));
    }
  }

  @Test
  void theLastFewHitsAreFoundWithoutReadingTheRest() throws IOException {
    ListedIndex index = numbers(100_000);
    for (int i = 0; i < 100_000; i++) {
      index.with("<hit>", i, i);
    }
    assertThat(rows(Listing.of(HIT).reversed().limit(2), index))
        .extracting(Listing.Row::text)
        .containsExactly("99999", "99998");
    assertThat(index.hitsRead).isLessThan(BackwardWalk.MAX_HELD);
  }

  @Test
  void selectionAndContextMatchTheirDefinitionsInBothDirections() throws IOException {
    Random random = new Random(2);
    for (int round = 0; round < 300; round++) {
      ListedIndex index = numbers(120);
      for (int start = 0; start < 120; start += 30) {
        index.with(":", start, start + 28);
      }
      for (int i = random.nextInt(80); i > 0; i--) {
        int start = random.nextInt(105);
        index.with(random.nextBoolean() ? "<hit>" : "<part>", start, start + random.nextInt(15));
      }
      Listing listing = Listing.of(HIT).select(List.of(PART));
      listing = random.nextBoolean() ? listing.reversed() : listing;
      for (Listing.Row row : rows(listing.context(3), index)) {
        assertThat(row.selected().get(0))
            .isEqualTo(
                index.all(PART).stream()
                    .filter(row.hit()::contains)
                    .map(part -> index.translate(part.start(), part.end()))
                    .toList());
        Annotation hit = row.hit();
        Annotation record = recordOf(hit);
        long start = Math.max(record.start(), hit.start() - 3);
        long end = Math.max(hit.end(), Math.min(record.end(), hit.end() + 3));
        assertThat(row.before() + row.text() + row.after()).isEqualTo(index.translate(start, end));
      }
      List<Listing.Row> rows = rows(listing.context(PART), index);
      assertThat(rows).hasSameSizeAs(index.all(HIT));
      for (Listing.Row row : rows) {
        Annotation hit = row.hit();
        List<Annotation> units = index.all(PART).stream().filter(recordOf(hit)::contains).toList();
        Annotation first = lastAround(units, hit.start(), hit.start(), hit);
        Annotation last = lastAround(units, hit.end(), hit.end(), hit);
        Annotation around =
            lastAround(units, hit.start(), hit.end(), new Annotation(first.start(), last.end()));
        assertThat(row.before() + row.text() + row.after())
            .isEqualTo(index.translate(around.start(), around.end()));
      }
    }
  }

  /** Returns the record that a hit starts in, or an interval that gives no context. */
  private static Annotation recordOf(Annotation hit) {
    long start = hit.start() / 30 * 30;
    return hit.start() == start + 29
        ? new Annotation(hit.start(), hit.start())
        : new Annotation(start, start + 28);
  }

  private static Annotation lastAround(List<Annotation> all, long from, long to, Annotation none) {
    return all.stream().filter(a -> a.contains(new Annotation(from, to))).reduce(none, (a, b) -> b);
  }

  @Test
  void aForwardListingOpensEachQueryOnce() throws IOException {
    ListedIndex index = numbers(500);
    for (int i = 0; i < 490; i++) {
      index.with("<hit>", i, i + 5).with("<part>", i, i);
    }
    assertThat(rows(Listing.of(HIT).select(List.of(PART)), index)).hasSize(490);
    assertThat(index.cursorsOpened).isEqualTo(2);
  }

  @Test
  void contextInsideAJsonStringIsDecodedAndKeepsItsPunctuation() throws IOException {
    ListedIndex index = json("(no)\n\"no\", no!").with("<hit>", 3, 3).with("<part>", 1, 5);
    Listing.Row row = rows(Listing.of(HIT).context(PART), index).get(0);
    assertThat(List.of(row.before(), row.text(), row.after()))
        .containsExactly("(no)\n\"", "no", "\", no!");
  }

  @Test
  void aJsonStringLeavesItsQuotesToItsContext() throws IOException {
    Listing.Row row = rows(Listing.of(HIT).context(9), json("a b c").with("<hit>", 1, 5)).get(0);
    assertThat(List.of(row.before(), row.text(), row.after()))
        .containsExactly("[\"", "a b c", "\"]");
  }

  /** Returns an array that holds one string of three words. */
  private static ListedIndex json(String string) throws IOException {
    AnnotatedText text = new AnnotatedText().reset(Syntax.JSON).appendMark('[').appendMark('"');
    return new ListedIndex(text.appendText(string).appendMark('"').appendMark(']')).with(":", 0, 6);
  }

  private static ListedIndex numbers(int count) throws IOException {
    AnnotatedText text = new AnnotatedText();
    for (int i = 0; i < count; i++) {
      text.appendText(i + ", ");
    }
    return new ListedIndex(text);
  }

  private static List<Listing.Row> rows(Listing listing, IndexView index) throws IOException {
    List<Listing.Row> all = new ArrayList<>();
    Listing.Rows rows = listing.open(index);
    for (Listing.Row row = rows.next(); row != null; row = rows.next()) {
      all.add(row);
    }
    return all;
  }
}
