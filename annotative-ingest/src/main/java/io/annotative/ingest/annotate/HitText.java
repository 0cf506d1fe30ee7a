package io.annotative.ingest.annotate;

import io.annotative.Annotation;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.internal.Compounds;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * The text of an interval, and where each of its addresses lies in that text.
 *
 * <p>An index gives only readable text, so each address is read alone and found in the whole. What
 * lies between two addresses comes from reading the pair: a search could mistake a column's name,
 * which has no address, for the cell after it.
 */
final class HitText {
  static final String QUOTE = "\"";

  private final long start;
  private final String text;

  // For each address that has any text: its distance from start, and its characters.
  private int[] distances = new int[8];
  private int[] froms = new int[8];
  private int[] tos = new int[8];
  private int size;

  HitText(IndexView view, long start, long end) throws IOException {
    this.start = start;
    this.text = view.translate(start, end);
    int quotes = isDecodedString(view, end) ? 1 : 0;
    String previous = "";
    int cursor = 0;
    Map<Long, Long> contractions = contractions(view, end);
    long previousStart = start;
    for (long address = start + quotes, last; address <= end - quotes; address = last + 1) {
      last = contractions.getOrDefault(address, address);
      String token = view.translate(address, last);
      int from;
      if (token.isEmpty() || (token.equals(Snapshot.GAP) && previous.equals(token))) {
        from = -1;
      } else if (previous.isEmpty()
          || previous.equals(Snapshot.GAP)
          || token.equals(Snapshot.GAP)) {
        from = text.indexOf(token, cursor);
      } else if (text.startsWith(" ", cursor) && text.startsWith(token, cursor + 1)) {
        from = cursor + 1;
      } else {
        from = locate(view.translate(previousStart, last), previous, token, cursor);
      }
      if (from >= 0) {
        cursor = from + token.length();
        if (!token.equals(Snapshot.GAP)) {
          for (long part = address; part <= last; part++) {
            add(Math.toIntExact(part - start), from, cursor);
          }
        }
      }
      previous = from >= 0 || token.equals(Snapshot.GAP) ? token : "";
      previousStart = address;
    }
  }

  /** Returns the last address, by the first, of each form such as "zum" that reads only whole. */
  private Map<Long, Long> contractions(IndexView view, long end) throws IOException {
    Map<Long, Long> ends = new HashMap<>();
    if (view.words().isUnicode() && view.hasFeature(Compounds.CONTRACTED)) {
      for (Hits hits = view.hits(Expr.feature(Compounds.CONTRACTED), start, end); hits.next(); ) {
        if (hits.start() >= start && hits.end() <= end) {
          ends.put(hits.start(), hits.end());
        }
      }
    }
    return ends;
  }

  /** Tells whether the interval is one JSON string, whose quotes have addresses and no text. */
  private boolean isDecodedString(IndexView view, long end) throws IOException {
    return start < end
        && view.translate(start, start).equals(QUOTE)
        && view.translate(end, end).equals(QUOTE)
        && !text.startsWith(view.translate(start, end - 1));
  }

  private int locate(String pair, String previous, String token, int cursor) {
    int between = pair.length() - previous.length() - token.length();
    if (between >= 0
        && text.startsWith(pair, cursor - previous.length())
        && text.startsWith(token, cursor + between)) {
      return cursor + between;
    }
    // The pair was decoded and the whole is still JSON, so the letters of escapes are passed over.
    for (int at = cursor; at < text.length(); at++) {
      if (text.charAt(at) == '\\') {
        at += text.startsWith("u", at + 1) ? 5 : 1;
      } else if (text.startsWith(token, at)) {
        return at;
      }
    }
    return -1;
  }

  private void add(int distance, int from, int to) {
    if (size == distances.length) {
      distances = ArrayUtil.grow(distances);
      froms = Arrays.copyOf(froms, distances.length);
      tos = Arrays.copyOf(tos, distances.length);
    }
    distances[size] = distance;
    froms[size] = from;
    tos[size++] = to;
  }

  String text() {
    return text;
  }

  /** Returns the addresses that the characters from {@code from} up to {@code to} touch, if any. */
  @Nullable Annotation addresses(int from, int to) {
    Objects.checkFromToIndex(from, to, text.length());
    int first = countBelow(tos, from + 1);
    int last = countBelow(froms, to) - 1;
    return from == to || first > last
        ? null
        : new Annotation(start + distances[first], start + distances[last]);
  }

  private int countBelow(int[] rising, int bound) {
    int found = Arrays.binarySearch(rising, 0, size, bound);
    while (found > 0 && rising[found - 1] == bound) {
      found--; // The words of a contraction share their characters.
    }
    return found >= 0 ? found : -found - 1;
  }
}
