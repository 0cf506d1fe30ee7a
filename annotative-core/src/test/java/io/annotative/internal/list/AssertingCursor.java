package io.annotative.internal.list;

import static io.annotative.internal.list.AssertingProbe.require;

import java.io.IOException;

/** Passes another cursor's batches on, and checks both sides of {@link Cursor#fill}. */
public final class AssertingCursor extends Cursor {
  private final Cursor in;
  private final Shape shape;
  private long lastStart = -END;
  private long lastEnd = -END;
  private boolean ended;

  public AssertingCursor(Cursor in, Shape shape) {
    super(in.starts.length, in.starts == in.ends, in.valued);
    require(in.start() == -END, "a new cursor stands before all addresses");
    this.in = in;
    this.shape = shape;
  }

  @Override
  protected int fill(long minStart, long minEnd) throws IOException {
    require(!ended, "an exhausted cursor is not filled again");
    require(minStart < END && minEnd < END, "bounds are less than END");
    in.index = in.size - 1;
    in.refill(minStart, minEnd);
    ended = in.exhausted();
    for (int i = 0; i < in.size && !ended; i++) {
      long width = in.ends[i] - in.starts[i] + 1;
      require(
          in.starts[i] > lastStart && in.ends[i] > lastEnd, "starts and ends increase strictly");
      require(
          !shape.disjoint() || in.starts[i] > lastEnd, "a disjoint list's hits share no address");
      require(
          width >= shape.minWidth() && width <= shape.maxWidth(), "hits have their shape's widths");
      lastStart = in.starts[i];
      lastEnd = in.ends[i];
      copy(in, i, i);
    }
    return ended ? 0 : in.size;
  }

  @Override
  protected void approach(long end) throws IOException {
    require(!ended, "an exhausted cursor is not moved");
    in.approach(end);
  }
}
