package io.annotative.internal.rank;

import io.annotative.Value;
import org.jspecify.annotations.Nullable;

/**
 * The names of the features that hold a ranking model. All but the spans lie on a unit's first
 * address, so they go when that is erased.
 *
 * @param name the model's name
 */
public record ModelFeatures(String name) {
  /** The value of {@link #cut} where terms that may have been erased were taken from a unit. */
  public static final Value THINNED = Value.of(-1);

  private static final String SETTINGS = "#model=";

  /** Longer terms are cut, so that a feature's name stays within its limit. */
  private static final int MAX_TERM_CHARS = 8000;

  /** Returns what all the names start with. */
  public String prefix() {
    return name + '#';
  }

  /** A term in a unit. The value is {@link Bm25#posting}, or the impact. */
  public String term(String term) {
    return name + "#tf=" + safe(term);
  }

  /** A span over a block of a term's postings. The value bounds their scores. */
  public String maxima(String term) {
    return name + "#max=" + safe(term);
  }

  /** A span over a unit. The value is the start of its id; see {@link Ids}. */
  public String unit() {
    return name + "#unit";
  }

  /** The further parts of a long id, from 1. */
  public String id(int chunk) {
    return name + "#id" + chunk;
  }

  /** The number of a unit's terms, or no value if it has none. */
  public String length() {
    return name + "#length";
  }

  /** A unit that was covered after later ones, so that block maxima do not account for it. */
  public String late() {
    return name + "#late";
  }

  /** A partly erased unit. The value is the length of the text that its statistics are of. */
  public String cut() {
    return name + "#cut";
  }

  /** A hash of a unit's content, if later annotations can change that. */
  public String hash() {
    return name + "#hash";
  }

  /** A span over the units that one transaction covered in order. */
  public String run() {
    return name + "#run";
  }

  /** A span whose name describes the model. */
  public String settings(String encoded) {
    return name + SETTINGS + encoded;
  }

  /** Returns the model that a feature describes, or null if it is none of {@link #settings}. */
  public static @Nullable ModelFeatures describedBy(String feature) {
    int end = feature.indexOf('#');
    return end > 0
            && feature.startsWith(SETTINGS, end)
            && ModelSettings.isEncoded(feature.substring(end + SETTINGS.length()))
        ? new ModelFeatures(feature.substring(0, end))
        : null;
  }

  private static String safe(String term) {
    String cut = term.length() > MAX_TERM_CHARS ? term.substring(0, MAX_TERM_CHARS) : term;
    return cut.replace('\0', '\u2400');
  }
}
