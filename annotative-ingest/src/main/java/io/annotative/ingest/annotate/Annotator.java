package io.annotative.ingest.annotate;

import io.annotative.index.AnnotationSink;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads an index and annotates it. Those of {@link Annotators} can run beside each other, and
 * running one a second time changes nothing.
 */
@FunctionalInterface
public interface Annotator {
  /**
   * Reads the sink's view and writes to the sink, such as a {@link Transaction}, without
   * committing.
   */
  Outcome annotate(AnnotationSink sink) throws IOException;

  /** Annotates a store in a transaction of its own, and commits. A failure changes nothing. */
  default Outcome run(Store store) throws IOException {
    try (Transaction transaction = store.begin()) {
      Outcome outcome = annotate(transaction);
      transaction.commit();
      return outcome;
    }
  }

  /**
   * What an annotator did.
   *
   * @param spans how many intervals it annotated
   * @param notes what its user should know, such as what it left out; they may quote indexed text
   */
  record Outcome(long spans, List<String> notes) {
    /** Copies the notes. */
    public Outcome {
      notes = List.copyOf(notes);
    }

    /** Makes an outcome without notes. */
    public Outcome(long spans) {
      this(spans, List.of());
    }

    Outcome withNotes(List<String> more) {
      return new Outcome(spans, Stream.concat(notes.stream(), more.stream()).toList());
    }
  }
}
