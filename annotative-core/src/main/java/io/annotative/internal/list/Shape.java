package io.annotative.internal.list;

/**
 * What a list or an operator guarantees about its hits. The planner's rewrites rest on it.
 *
 * @param estimate about how many hits there are; it affects speed alone
 * @param minWidth no hit has fewer addresses
 * @param maxWidth no hit has more; {@link #UNBOUNDED} if nothing is known
 * @param valued false if no hit has a value
 * @param disjoint true only if no two hits share an address
 */
public record Shape(long estimate, long minWidth, long maxWidth, boolean valued, boolean disjoint) {
  /** Wider than any hit. */
  public static final long UNBOUNDED = 1L << 60;

  public Shape {
    estimate = Math.min(estimate, UNBOUNDED);
    minWidth = Math.min(minWidth, UNBOUNDED);
    maxWidth = Math.min(maxWidth, UNBOUNDED);
    disjoint |= maxWidth == 1;
  }

  /** Tells whether every hit is one address wide. */
  public boolean points() {
    return maxWidth == 1;
  }

  /** Tells whether all hits have the same width. */
  public boolean fixedWidth() {
    return minWidth == maxWidth;
  }

  public Shape withEstimate(long estimate) {
    return new Shape(estimate, minWidth, maxWidth, valued, disjoint);
  }
}
