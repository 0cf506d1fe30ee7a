package io.annotative.index;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.Internal;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.text.Notation;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what lies around ranked units, which come in any order. It belongs to one thread. */
@Internal
public final class Citations {
  private static final String QUOTE = "\"";
  private static final String CLOSING = "[\\p{P}&&[^\\p{Ps}\\p{Pi}\\p{Pd}]]";
  private static final Pattern TRAILING =
      Pattern.compile("\\p{P}{1,16}(?=\\s|$)|" + CLOSING + "{0,16}");
  private static final Pattern LEADING =
      Pattern.compile("(?:(?<=\\s|^)[\\p{P}\\p{Sc}]{1,16}|[\\p{Ps}\\p{Pi}]{0,16})\\z");

  private final IndexView index;
  private final Hopper records;
  private final List<Selection> selections = new ArrayList<>();

  /** Prepares to read these selections from each unit's record. */
  public Citations(IndexView index, List<Expr> selections) throws IOException {
    this.index = index;
    this.records = index.indexLists().hopper(Expr.feature(FeatureNames.RECORD));
    for (Expr selection : selections) {
      this.selections.add(Selection.open(index, index.asRun(selection)));
    }
  }

  /**
   * Returns random access to the hits that units are collapsed by; where they nest, the innermost.
   */
  public static Hopper groups(IndexView index, Expr query) throws IOException {
    return index.indexLists().hopper(query);
  }

  /** Returns the record in which a unit starts, or else the unit. */
  public Annotation recordOf(Annotation unit) throws IOException {
    Annotation record = records.rho(unit.start());
    return record.start() <= unit.start() ? record : unit;
  }

  /** Returns, for each selection, the texts of its hits in a unit's record. */
  public List<List<String>> selected(Annotation unit) throws IOException {
    List<List<String>> selected = new ArrayList<>();
    for (Selection selection : selections) {
      List<String> texts = new ArrayList<>();
      for (Annotation part : selection.of(recordOf(unit))) {
        texts.add(index.translate(part.start(), part.end()));
      }
      selected.add(List.copyOf(texts));
    }
    return List.copyOf(selected);
  }

  /**
   * Returns the text before a unit and the text after it, within its record: the rest of the hits
   * of {@code around} that its ends lie in or, for null, {@code reach} addresses.
   */
  public List<String> context(Annotation unit, @Nullable Expr around, long reach)
      throws IOException {
    Annotation record = recordOf(unit);
    long start = unit.start() - Math.min(reach, unit.start() - record.start());
    long end = unit.end() + Math.max(0, Math.min(reach, record.end() - unit.end()));
    if (around != null) {
      for (Hits hits = index.hits(around, record.start(), record.end());
          hits.next() && hits.start() <= unit.end(); ) {
        // Of hits that nest, the inner comes later.
        start = hits.start() <= unit.start() && hits.end() >= unit.start() ? hits.start() : start;
        end = hits.end() >= unit.end() ? hits.end() : end;
      }
    }
    Excerpt excerpt = Excerpt.of(index, unit, new Annotation(start, end));
    return List.of(excerpt.before(), excerpt.after());
  }

  /** Returns a unit's text with the punctuation that clings to either end, which has no address. */
  public String quote(Annotation unit, String text) throws IOException {
    Matcher leading = LEADING.matcher(beside(unit.start(), unit.start() - 1));
    Matcher trailing = TRAILING.matcher(beside(unit.end(), unit.end() + 1));
    return (leading.find() ? leading.group() : "")
        + text
        + (trailing.lookingAt() ? trailing.group() : "");
  }

  /** Returns what is read from a neighbour up to a word, or from the word up to the neighbour. */
  private String beside(long word, long neighbour) throws IOException {
    String own = index.translate(word, word);
    if (own.isEmpty() || isStructure(own) || own.equals(QUOTE) || !index.holds(word)) {
      return "";
    }
    boolean before = neighbour < word;
    Annotation record = recordOf(new Annotation(word, word));
    if (neighbour < record.start() || neighbour > record.end()) {
      String whole = index.plainRecord(record.start());
      int at = before ? whole.indexOf(own) : whole.lastIndexOf(own);
      return at < 0 ? "" : before ? whole.substring(0, at) : whole.substring(at + own.length());
    } else if (!index.holds(neighbour)) {
      return "";
    }
    String other = index.translate(neighbour, neighbour);
    String both = index.translate(Math.min(word, neighbour), Math.max(word, neighbour));
    if (other.equals(QUOTE)) {
      // It ends a JSON string, and a part of one that has a single quote reads as it is stored.
      both = Notation.JSON.readable(before ? both + QUOTE : QUOTE + both);
    }
    if (isStructure(other) || !(before ? both.endsWith(own) : both.startsWith(own))) {
      return "";
    }
    return before ? both.substring(0, both.length() - own.length()) : both.substring(own.length());
  }

  private static boolean isStructure(String token) {
    return token.length() == 1 && "{}[],:".contains(token);
  }
}
