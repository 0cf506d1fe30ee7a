package io.annotative.bridge.internal;

import java.io.IOException;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;

/**
 * A segment's stored fields, which decompress whole blocks while documents are read in order, and
 * no more than is needed otherwise. It is used by one thread at a time.
 */
public final class ScanningStoredFields extends StoredFields {
  /** A document this closely after the last one suggests a scan. */
  private static final int SCAN_DISTANCE = 8;

  private final StoredFields lookup;
  private final StoredFields scan;
  private int lastDoc;

  public ScanningStoredFields(LeafReader segment) throws IOException {
    this.lookup = segment.storedFields();
    this.scan =
        segment instanceof CodecReader own ? own.getFieldsReader().getMergeInstance() : lookup;
  }

  @Override
  public void document(int doc, StoredFieldVisitor visitor) throws IOException {
    boolean scanning = doc > lastDoc && doc - lastDoc <= SCAN_DISTANCE;
    lastDoc = doc;
    (scanning ? scan : lookup).document(doc, visitor);
  }
}
