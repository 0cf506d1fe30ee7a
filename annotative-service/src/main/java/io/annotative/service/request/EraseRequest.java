package io.annotative.service.request;

import static java.util.Objects.requireNonNull;

import io.annotative.Internal;
import io.annotative.query.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Erases the text of a query's hits, or one feature inside them.
 *
 * @param query whose hits are affected
 * @param feature the feature to delete, or null to erase the text
 */
public record EraseRequest(Expr query, @Nullable String feature) {
  /** Use a static method instead, since later releases may add components. */
  @Internal
  public EraseRequest {
    requireNonNull(query);
    Checks.require(!":".equals(feature), "feature", "the feature : marks the records");
  }

  /** Erases the hits, with every annotation that lies wholly inside them. */
  public static EraseRequest of(Expr query) {
    return new EraseRequest(query, null);
  }

  /** Keeps the text, and deletes only this feature's annotations inside the hits. */
  public EraseRequest withFeature(String feature) {
    return new EraseRequest(query, requireNonNull(feature));
  }
}
