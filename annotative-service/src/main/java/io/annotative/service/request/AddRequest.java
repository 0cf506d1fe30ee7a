package io.annotative.service.request;

import static java.util.Objects.requireNonNull;

import io.annotative.Internal;
import io.annotative.ingest.Loader;
import io.annotative.query.Expr;
import io.annotative.service.result.IndexKind;
import io.annotative.text.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adds records, all of them or none.
 *
 * @param inputs the files and streams, in order
 * @param loader how they are read; its own listener is not called
 * @param ifPresent what to do about a source that is already there
 * @param key the query whose text names a record, if records replace those of the same name
 * @param kind the kind that the index must be, or null for any; a new one is then a store
 * @param words the words that the index must have, or null for any; a new one then gets {@link
 *     Words#unicode}
 * @param listener who follows the work, if anyone
 */
public record AddRequest(
    List<AddInput> inputs,
    Loader loader,
    IfPresent ifPresent,
    @Nullable Expr key,
    @Nullable IndexKind kind,
    @Nullable Words words,
    @Nullable WriteListener listener) {
  /** Use a static method instead, since later releases may add components. */
  @Internal
  public AddRequest {
    inputs = List.copyOf(inputs);
    requireNonNull(loader);
    requireNonNull(ifPresent);
  }

  /** What to do about a source whose name the index already has. */
  public enum IfPresent {
    /** Fail, and add nothing. */
    REFUSE,
    /** Replace its records. For a directory or an archive, also those of files that have left. */
    REPLACE,
    /** Add it a second time. */
    ADD_AGAIN
  }

  /** Adds inputs with the standard loader. With none, it only makes the index. */
  public static AddRequest of(AddInput... inputs) {
    return new AddRequest(
        List.of(inputs), Loader.standard(), IfPresent.REFUSE, null, null, null, null);
  }

  /** Reads the inputs with this loader. */
  public AddRequest withLoader(Loader loader) {
    return new AddRequest(inputs, loader, ifPresent, key, kind, words, listener);
  }

  /** Says what to do about a source that is already there. */
  public AddRequest withIfPresent(IfPresent ifPresent) {
    return new AddRequest(inputs, loader, ifPresent, key, kind, words, listener);
  }

  /**
   * Has each record replace those in which a query has a hit with exactly the same text. A source
   * that is already there is then not refused. Such additions take turns, so none conflicts.
   */
  public AddRequest withKey(Expr key) {
    return new AddRequest(inputs, loader, ifPresent, requireNonNull(key), kind, words, listener);
  }

  /** Makes a new index of this kind, and refuses one of the other. */
  public AddRequest withKind(IndexKind kind) {
    return new AddRequest(inputs, loader, ifPresent, key, requireNonNull(kind), words, listener);
  }

  /** Makes a new index with these words, which must be the library's own, and refuses others. */
  public AddRequest withWords(Words words) {
    if (!words.isBuiltIn()) {
      throw new IllegalArgumentException("the service opens only indexes with the library's words");
    }
    return new AddRequest(inputs, loader, ifPresent, key, kind, words, listener);
  }

  /** Tells a listener of the progress, and gives it the warnings in place of the reply. */
  public AddRequest withListener(WriteListener listener) {
    return new AddRequest(inputs, loader, ifPresent, key, kind, words, requireNonNull(listener));
  }
}
