package io.annotative.internal.store.replay;

import static java.util.Objects.requireNonNull;

import io.annotative.internal.QueryScope;
import io.annotative.internal.store.segment.Piece;
import io.annotative.internal.store.segment.Ranges;
import io.annotative.internal.store.segment.Segment;
import io.annotative.internal.store.segment.SegmentReader;
import io.annotative.internal.store.segment.TextBlock;
import io.annotative.internal.text.Notation;
import io.annotative.internal.text.RecordData;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/** The text of a state. It may be shared between threads. */
public final class StateText {
  /** How many decompressed blocks are kept. With its tokens' places, each takes up to 50 kB. */
  private static final int CACHED_BLOCKS = 128;

  /**
   * Consecutive tokens of one record, with no gap among them.
   *
   * @param start the first address
   * @param end the last address
   * @param notation how the text is written
   * @param stored the text as it is stored
   * @param opens whether it starts its record
   * @param closes whether it ends its record
   */
  public record Stretch(
      long start, long end, Notation notation, String stored, boolean opens, boolean closes) {}

  private record Cached(int segment, int number, TextBlock block) {}

  private final State state;
  private final List<Segment> segments;
  private final AtomicReferenceArray<@Nullable Cached> cache =
      new AtomicReferenceArray<>(CACHED_BLOCKS);
  private volatile @Nullable TextBlock latest;

  public StateText(State state) {
    this.state = state;
    this.segments = state.segments();
  }

  /** Returns what a person reads at these addresses, with {@code gapMark} in place of each gap. */
  public String translate(long start, long end, String gapMark) throws IOException {
    Ranges gaps = state.gaps();
    long last = Math.min(end, state.limit() - 1);
    long from = Math.max(0, start);
    StringBuilder text = new StringBuilder();
    String separator = "";
    for (Stretch stretch; (stretch = stretch(from, last, false)) != null; ) {
      if (stretch.start() == start && stretch.end() < last && stretch.notation().isJson()) {
        String string = cutString(stretch, last, gapMark);
        if (string != null) {
          return string;
        }
      }
      String readable = stretch.notation().readable(stretch.stored());
      if (stretch.start() == start && stretch.end() == last) {
        return readable;
      }
      if (gaps.intersects(from, stretch.start() - 1)) {
        separator = (separator.isEmpty() ? "" : " ") + gapMark + " ";
      }
      text.append(separator).append(readable);
      separator = "\n";
      from = stretch.end() + 1;
    }
    if (gaps.intersects(from, last)) {
      text.append(separator.isEmpty() ? "" : " ").append(gapMark);
    }
    return text.toString();
  }

  /** Decodes a JSON string that has gaps between its quotes. It is null for anything else. */
  private @Nullable String cutString(Stretch first, long last, String gapMark) throws IOException {
    StringBuilder stored = new StringBuilder(first.stored());
    if (!first.stored().startsWith("\"")) {
      return null;
    }
    for (Stretch piece = first; piece.end() < last; ) {
      piece = piece.closes() ? null : stretch(piece.end() + 1, last, false);
      if (piece == null || piece.opens()) {
        return null;
      }
      stored.append(stored.length() == 1 ? "" : " ").append(gapMark);
      stored.append(piece.stored().equals("\"") ? "" : " ").append(piece.stored());
    }
    String whole = stored.toString();
    String decoded = first.notation().readable(whole);
    return decoded.equals(whole) ? null : decoded;
  }

  /**
   * Returns the first stretch among the addresses from {@code from} to {@code to}, or null.
   *
   * @param margins whether to include the text before a record's first token and after its last
   */
  public @Nullable Stretch stretch(long from, long to, boolean margins) throws IOException {
    Ranges gaps = state.gaps();
    for (long start = from; start <= to; ) {
      QueryScope.tick();
      int gap = gaps.find(start);
      if (gaps.start(gap) <= start) {
        start = gaps.end(gap) + 1;
        continue;
      }
      Piece piece = ceiling(start);
      if (piece == null) {
        break;
      }
      if (piece.start() <= start) {
        return read(piece, start, Math.min(to, gaps.start(gap) - 1), margins);
      }
      start = piece.start();
    }
    return null;
  }

  private Stretch read(Piece first, long start, long stop, boolean margins) throws IOException {
    Piece piece = first;
    StringBuilder before = null;
    while (piece.end() < stop && !piece.closes()) {
      before = before != null ? before : new StringBuilder();
      before.append(piece.stored(Math.max(start, piece.start()), piece.end(), margins, true));
      piece = requireNonNull(ceiling(piece.end() + 1), "a record lacks its end");
    }
    long end = Math.min(stop, piece.end());
    boolean closes = piece.closes() && end == piece.end();
    String rest = piece.stored(Math.max(start, piece.start()), end, margins, margins && closes);
    String stored = before == null ? rest : before.append(rest).toString();
    boolean opens = first.opens() && start == first.start();
    return new Stretch(start, end, piece.notation(), stored, opens, closes);
  }

  /** Returns the text and tokens of a stretch, with its margins, as a record without features. */
  public RecordData tokens(long start, long end) throws IOException {
    RecordData all = new RecordData();
    for (long at = start; at <= end; ) {
      Piece piece = requireNonNull(ceiling(at), "a record lacks its end");
      long last = Math.min(end, piece.end());
      RecordData part = piece.slice(at, last, last < end || piece.closes());
      all.notation = part.notation;
      all.bytes = ArrayUtil.grow(all.bytes, all.length + part.length);
      System.arraycopy(part.bytes, 0, all.bytes, all.length, part.length);
      int offset = all.length;
      for (int i = 0; i < part.tokens; i++) {
        all.length = offset + part.tokenEnds[i];
        all.addToken(offset + part.tokenStarts[i]);
      }
      all.length = offset + part.length;
      at = last + 1;
    }
    return all;
  }

  /** Tells whether the address after this one, which is in no gap, is a record's empty last one. */
  public boolean isBeforePadding(long address) throws IOException {
    Piece piece = ceiling(address);
    return piece != null && piece.padded() && piece.end() == address;
  }

  /** Returns the first piece that ends at or after {@code address}, or null. */
  private @Nullable Piece ceiling(long address) throws IOException {
    TextBlock block = latest;
    if (block != null && block.start() <= address && address <= block.end()) {
      return block.ceiling(address);
    }
    int low = 0;
    for (int high = segments.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (state.limit(middle + 1) <= address) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    for (int index = low; index < segments.size(); index++) {
      SegmentReader reader = segments.get(index).reader();
      for (int number = reader.findBlock(address); number < reader.textBlocks(); number++) {
        block = block(reader, index, number);
        if (address <= block.end()) {
          latest = block;
          return block.ceiling(address);
        }
      }
    }
    return null;
  }

  private TextBlock block(SegmentReader reader, int index, int number) throws IOException {
    int slot = (31 * index + number) & (CACHED_BLOCKS - 1);
    Cached cached = cache.get(slot);
    if (cached == null || cached.segment() != index || cached.number() != number) {
      QueryScope.check();
      cached = new Cached(index, number, reader.block(number));
      cache.set(slot, cached);
    }
    return cached.block();
  }
}
