package io.annotative.bridge.late;

import java.io.IOException;
import java.util.List;

/** Tells which changes of a {@link LayerUpdate} were refused. All its others were made. */
public final class StaleDocumentsException extends IOException {
  private final transient List<DocumentVersion> documents;

  StaleDocumentsException(List<DocumentVersion> documents) {
    super(
        "the index no longer has "
            + documents.get(0)
            + (documents.size() > 1 ? ", nor " + (documents.size() - 1) + " more" : "")
            + "; compute the annotations again from the current text");
    this.documents = List.copyOf(documents);
  }

  /** Returns the versions that the index does not have. */
  public List<DocumentVersion> documents() {
    return documents;
  }
}
