package io.annotative.service.result;

import io.annotative.Internal;

/**
 * Something that did not stop a request, but may make its result other than was meant.
 *
 * @param kind what happened
 * @param subject what it happened to, as its kind says, or else empty
 * @param message a line for a person; it may quote indexed text
 */
public record Warning(Kind kind, String subject, String message) {
  /** Only the library makes one, since later releases may add components. */
  @Internal
  public Warning {}

  /** The kinds of warning. Later releases may add more. */
  public enum Kind {
    /** A query names a feature, the subject, that the index lacks. */
    UNKNOWN_FEATURE,
    /** A query tests the value of a word, the subject, where a key was probably meant. */
    WORD_WITHOUT_VALUE,
    /** A phrase or a pattern, the subject, can match nothing, given how the index splits words. */
    NO_SUCH_WORDS,

    /** No hit has a key, or a value to aggregate, from a query, the subject. */
    EMPTY_COLUMN,
    /** A query tests the values of hits of which none has one. The subject is their query. */
    HITS_WITHOUT_VALUES,
    /** A ranking model, the subject, does not cover the latest text. */
    MODEL_BEHIND,
    /** A loader or an annotator guessed at something, or passed over it. */
    NOTE,
    /** A bad record of a source, the subject, was left out. */
    SKIPPED_RECORD,
    /** An export has less than whole records with all their annotations. */
    INCOMPLETE_EXPORT,
    /** Work after a commit, such as a merge, failed. The commit stands, so do not repeat it. */
    UPKEEP_FAILED,
    /** There were more warnings than a reply keeps. */
    MORE_WARNINGS,
    /** A model of vectors, the subject, does not cover the latest text. */
    VECTORS_BEHIND,
    /** A search's filter, the subject, has hits in the units' records, and none in a unit. */
    FILTER_OUTSIDE_UNITS
  }
}
