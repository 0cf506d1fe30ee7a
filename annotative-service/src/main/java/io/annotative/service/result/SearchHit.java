package io.annotative.service.result;

import io.annotative.Internal;
import io.annotative.rank.RankedUnit;
import java.util.List;

/**
 * A unit that a search found.
 *
 * @param unit its id, score and addresses
 * @param text all its text
 * @param snippet the stretch of its content that matches best, on one line
 * @param quote its text with the punctuation that clings to either end
 * @param source its record's source, if that was asked for and there is one; else empty
 * @param before the context before it, or empty
 * @param after the context after it, or empty
 * @param selected for each selection, the texts of its hits in the record
 */
public record SearchHit(
    RankedUnit unit,
    String text,
    String snippet,
    String quote,
    String source,
    String before,
    String after,
    List<List<String>> selected) {
  /** Only the library makes one, since later releases may add components. */
  @Internal
  public SearchHit {}
}
