package io.annotative.bridge.late;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/** The kinds of {@link DocumentVersion}. */
final class Versions {
  private Versions() {}

  record Numbered(Term id, String field, long number) implements DocumentVersion {
    @Override
    public String toString() {
      return id + " with " + field + " " + number;
    }
  }

  record Storing(Term id, String field, String digest) implements DocumentVersion {
    @Override
    public String toString() {
      return id + " with the given " + field;
    }
  }

  record InSegment(BytesRef segment, int doc) implements DocumentVersion {
    @Override
    public String toString() {
      return "document " + doc + " of segment " + StringHelper.idToString(segment.bytes);
    }
  }

  static BytesRef segmentId(LeafReader reader) {
    if (FilterLeafReader.unwrap(reader) instanceof SegmentReader segment) {
      return new BytesRef(segment.getSegmentInfo().info.getId());
    }
    throw new IllegalArgumentException(reader + " does not read a segment of an index");
  }

  static String digest(String[] values) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      for (String value : values) {
        BytesRef bytes = new BytesRef(value); // A lone surrogate reads as it does once stored.
        digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
        digest.update(bytes.bytes, 0, bytes.length);
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
  }
}
