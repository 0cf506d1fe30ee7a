package io.annotative.codec.internal;

import io.annotative.internal.list.Cursor;
import io.annotative.internal.list.Partition;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A term's postings with payloads or offsets, all read from its list, a document at a time. */
final class DetailedPostings extends ListPostings {
  private final boolean withPayloads;
  private final boolean withOffsets;
  private @Nullable DocumentOccurrences occurrences;
  private @Nullable Cursor cursor;
  private boolean gathered;

  DetailedPostings(FieldSpace space, boolean withPayloads, boolean withOffsets) {
    super(space);
    this.withPayloads = withPayloads;
    this.withOffsets = withOffsets;
  }

  boolean reads(boolean payloads, boolean offsets) {
    return payloads == withPayloads && offsets == withOffsets;
  }

  @Override
  ListPostings reset(ListTermState entry) {
    cursor = null;
    return super.reset(entry);
  }

  @Override
  public int nextDoc() throws IOException {
    return doc == NO_MORE_DOCS ? doc : advance(doc + 1);
  }

  @Override
  public int advance(int target) throws IOException {
    gathered = false;
    Partition layout = partition();
    Cursor at = cursor();
    at.seekStart(layout.base(Math.min(target, layout.documents())));
    doc = at.exhausted() ? NO_MORE_DOCS : layout.document(at.start());
    return doc;
  }

  private Cursor cursor() throws IOException {
    if (cursor == null) {
      occurrences =
          occurrences != null ? occurrences : new DocumentOccurrences(withPayloads, withOffsets);
      cursor = occurrences.open(list());
    }
    return cursor;
  }

  /** Returns the current document's occurrences, which are read when first needed. */
  private DocumentOccurrences current() throws IOException {
    DocumentOccurrences current = Objects.requireNonNull(occurrences);
    if (!gathered) {
      Partition layout = partition();
      current.gather(cursor(), layout.base(doc), layout.base(doc + 1));
      gathered = true;
    }
    return current;
  }

  @Override
  public int freq() throws IOException {
    return current().count();
  }

  @Override
  public int nextPosition() throws IOException {
    return current().nextPosition();
  }

  @Override
  public int startOffset() throws IOException {
    return withOffsets ? current().startOffset() : -1;
  }

  @Override
  public int endOffset() throws IOException {
    return withOffsets ? current().endOffset() : -1;
  }

  @Override
  public @Nullable BytesRef getPayload() throws IOException {
    return withPayloads ? current().payload() : null;
  }
}
