package io.annotative.ingest.annotate;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.index.AnnotationSink;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.ingest.internal.Advice;
import io.annotative.ingest.internal.Dates;
import io.annotative.query.Expr;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Annotates each hit that is a date with its day, month and year. */
record DateAnnotator(Expr in, DateOrder order) implements Annotator {
  private static final String FEATURE = "<date>";

  /** A longer hit is no date, and is not read. */
  private static final int MAX_ADDRESSES = 40;

  @Override
  public Outcome annotate(AnnotationSink sink) throws IOException {
    IndexView view = sink.view();
    Lookahead known = new Lookahead(view, Expr.feature(FEATURE));
    CaseCount others = new CaseCount();
    CaseCount seconds = new CaseCount();
    CaseCount finer = new CaseCount();
    Nesting dated = new Nesting();
    List<String> notes = new ArrayList<>();
    DateOrder settled = order;
    for (Hits hits = view.hits(in); hits.next(); ) {
      Annotation hit = hits.annotation();
      String text = text(view, hit);
      Dates.Reading reading = read(hit, text);
      if (settled == DateOrder.INFERRED && isAmbiguous(reading)) {
        settled = infer(view, text, notes);
      }
      LocalDate day =
          switch (settled) {
            case DAY_FIRST -> reading.dayFirst();
            case MONTH_FIRST -> reading.monthFirst();
            case INFERRED -> reading.dayFirst() != null ? reading.dayFirst() : reading.monthFirst();
          };
      Value value = day == null ? Value.NONE : Value.of(day);
      forgetOtherReading(sink, known.reaching(hit.start()), hit, value);
      if (day == null) {
        others.add(() -> text);
        continue;
      }
      sink.annotate(FEATURE, hit.start(), hit.end(), value);
      for (String part : parts(value)) {
        sink.annotate(part, hit.start(), hit.end());
      }
      dated.add(hit.start(), hit.end());
      int digits = Dates.digits(text);
      if (digits >= 9) {
        (digits <= 10 ? seconds : finer).add(() -> text);
      }
    }
    if (finer.count() > 0) {
      // They may be milliseconds from early in 1970.
      notes.addAll(seconds.note("numbers read as seconds, among others in a finer unit"));
    }
    return dated.outcome(FEATURE).withNotes(notes).withNotes(others.note("hits that are no date"));
  }

  private static String text(IndexView view, Annotation hit) throws IOException {
    return view.translate(hit.start(), Math.min(hit.end(), hit.start() + MAX_ADDRESSES));
  }

  private static Dates.Reading read(Annotation hit, String text) {
    return hit.end() - hit.start() > MAX_ADDRESSES ? Dates.Reading.of(null) : Dates.read(text);
  }

  private static boolean isAmbiguous(Dates.Reading reading) {
    return reading.dayFirst() != null
        && reading.monthFirst() != null
        && !reading.dayFirst().equals(reading.monthFirst());
  }

  /** Settles the order by the hits that can be read in only one. */
  private DateOrder infer(IndexView view, String ambiguous, List<String> notes) throws IOException {
    CaseCount dayFirst = new CaseCount();
    CaseCount monthFirst = new CaseCount();
    for (Hits hits = view.hits(in, 0, Long.MAX_VALUE); hits.next(); ) {
      String text = text(view, hits.annotation());
      Dates.Reading reading = read(hits.annotation(), text);
      if ((reading.dayFirst() == null) != (reading.monthFirst() == null)) {
        (reading.dayFirst() != null ? dayFirst : monthFirst).add(() -> text);
      }
    }
    boolean days = dayFirst.count() > 0;
    if (days == monthFirst.count() > 0) {
      throw new IllegalArgumentException(
          "the date \"%s\" is ambiguous, and %s; %s"
              .formatted(
                  ambiguous.strip(),
                  days
                      ? dayFirst.example() + " and " + monthFirst.example() + " differ in order"
                      : "no other shows whether the day or the month comes first",
                  Advice.EITHER_DATE_ORDER));
    }
    notes.add(
        "read ambiguous dates such as \"%s\" with the %s first, as in %s; if that is wrong, %s"
            .formatted(
                ambiguous.strip(),
                days ? "day" : "month",
                (days ? dayFirst : monthFirst).example(),
                days ? Advice.MONTH_FIRST : Advice.DAY_FIRST));
    return days ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
  }

  /** Deletes what an earlier run in the other order made of this hit. */
  private static void forgetOtherReading(
      AnnotationSink sink, @Nullable Annotation old, Annotation hit, Value value)
      throws IOException {
    if (old != null
        && old.start() == hit.start()
        && old.end() == hit.end()
        && old.value().isLong()
        && !old.value().equals(value)) {
      sink.delete(FEATURE, hit.start(), hit.end());
      for (String part : parts(old.value())) {
        sink.delete(part, hit.start(), hit.end());
      }
    }
  }

  private static List<String> parts(Value day) {
    long number = day.longValue();
    return List.of(
        "year=" + number / 10_000,
        "month=" + twoDigits(number / 100 % 100),
        "day=" + twoDigits(number % 100));
  }

  private static String twoDigits(long number) {
    return (number < 10 ? "0" : "") + number;
  }
}
