package io.annotative.internal.text;

import java.io.IOException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.jspecify.annotations.Nullable;

/**
 * The tokens that a {@link TokenScanner} would get wrong.
 *
 * <pre>
 * Correction = vLong (bytes skipped &lt;&lt; 1 | 1 if Right follows), Right?, vInt bytes taken
 * Right      = vInt, how many tokens the scanner finds before this one
 * </pre>
 *
 * <p>The scanner goes on from a corrected token's end, in the state that it had before it.
 */
final class Corrections {
  private Corrections() {}

  /**
   * Returns the corrections for the tokens from {@code first} up to {@code last}, or null if the
   * scanner needs none.
   */
  static @Nullable ByteBuffersDataOutput of(
      TokenScanner scanner, RecordData record, int first, int last) throws IOException {
    ByteBuffersDataOutput out = null;
    int right = 0;
    int scanned = 0;
    for (int i = first; i < last; i++) {
      int start = record.tokenStarts[i];
      int end = record.tokenEnds[i];
      int before = scanner.end;
      // Tokens within a wrong guess are not tried, or a long one would be scanned for each.
      if (end >= scanned) {
        if (scanner.nextIs(start, end)) {
          right++;
          continue;
        }
        scanned = scanner.end;
      }
      out = out != null ? out : new ByteBuffersDataOutput();
      out.writeVLong(((long) (start - before) << 1) | (right > 0 ? 1 : 0));
      if (right > 0) {
        out.writeVInt(right);
      }
      out.writeVInt(end - start);
      scanner.token(start, end);
      right = 0;
    }
    return out;
  }

  /** Returns the start and the end of each of so many tokens. */
  static int[] apply(TokenScanner scanner, ByteArrayDataInput corrections, int tokens) {
    int[] found = new int[2 * tokens];
    int at = 0;
    while (!corrections.eof()) {
      long head = corrections.readVLong();
      at = scan(scanner, found, at, at + ((head & 1) != 0 ? 2 * corrections.readVInt() : 0));
      int start = scanner.end + (int) (head >>> 1);
      scanner.token(start, start + corrections.readVInt());
      found[at++] = scanner.start;
      found[at++] = scanner.end;
    }
    scan(scanner, found, at, found.length);
    return found;
  }

  private static int scan(TokenScanner scanner, int[] found, int from, int to) {
    for (int at = from; at < to && scanner.next(); at += 2) {
      found[at] = scanner.start;
      found[at + 1] = scanner.end;
    }
    return to;
  }
}
