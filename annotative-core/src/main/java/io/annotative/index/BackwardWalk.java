package io.annotative.index;

import io.annotative.Annotation;
import io.annotative.query.Expr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks hits from last to first by reading stretches of addresses forward, from the end of the
 * index towards its start. A stretch widens where hits are sparse and narrows where they are dense.
 */
final class BackwardWalk implements Walk {
  static final int MAX_HELD = 1 << 14;

  private final IndexView index;
  private final Expr query;
  private final int maxHeld;
  private final List<Annotation> held = new ArrayList<>();

  // The hits not yet read start from floor up to, and without, ceiling.
  private long floor;
  private long ceiling;
  private long width;

  BackwardWalk(IndexView index, Expr query, int maxHeld) throws IOException {
    this.index = index;
    this.query = query;
    this.maxHeld = maxHeld;
    this.width = maxHeld / 4 + 1L;
    Hits first = index.hits(query);
    if (first.next()) {
      floor = first.start();
      ceiling = index.addressLimit();
      // Windows and links may lie past the content.
      for (long step = 1; index.hits(query, ceiling, Long.MAX_VALUE).next(); step *= 2) {
        ceiling += step;
      }
    }
  }

  @Override
  public @Nullable Annotation next() throws IOException {
    while (held.isEmpty()) {
      if (ceiling <= floor) {
        return null;
      }
      width = Math.min(width, ceiling - floor);
      if (read(ceiling - width)) {
        ceiling -= width;
        width *= held.size() < maxHeld / 4 ? 4 : 1;
      } else {
        held.clear();
        width = Math.max(1, width / 4);
      }
    }
    return held.remove(held.size() - 1);
  }

  /** Holds the hits that start from here up to the ceiling, unless they are too many. */
  private boolean read(long from) throws IOException {
    for (Hits hits = index.hits(query, from, Long.MAX_VALUE);
        hits.next() && hits.start() < ceiling; ) {
      if (held.size() == maxHeld && width > 1) {
        return false;
      }
      held.add(hits.annotation());
    }
    return true;
  }
}
