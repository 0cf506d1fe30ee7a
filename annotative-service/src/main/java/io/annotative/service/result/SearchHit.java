package io.annotative.service.result;

import io.annotative.Internal;
import io.annotative.rank.RankedUnit;

/**
 * A unit that a search found.
 *
 * @param unit its id, score and addresses
 * @param text all its text
 * @param snippet the stretch of its content that matches best, on one line
 */
public record SearchHit(RankedUnit unit, String text, String snippet) {
  /** Only the library makes one, since later releases may add components. */
  @Internal
  public SearchHit {}
}
