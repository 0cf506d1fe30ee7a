package io.annotative.codec;

import io.annotative.Value;
import io.annotative.codec.internal.SpanPayload;
import io.annotative.internal.Values;
import java.util.List;
import java.util.Random;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.tests.analysis.CannedTokenStream;
import org.apache.lucene.tests.analysis.Token;
import org.apache.lucene.util.BytesRef;

/** Generated documents with every kind of term, payload and index option. */
final class RandomDocuments {
  static final String ID = "id";
  static final String RANK = "rank";

  /** The fields with positions. */
  static final List<String> POSITIONAL = List.of("plain", "payloads", "offsets");

  private final Random random;
  private final SpanPayload spans = new SpanPayload();
  private int nextId;

  RandomDocuments(long seed) {
    this.random = new Random(seed);
  }

  Document next() {
    Document document = new Document();
    document.add(new StringField(ID, Integer.toString(nextId), Field.Store.YES));
    document.add(new NumericDocValuesField(RANK, nextId++ * 7919L % 10_007));
    add(document, "docs", IndexOptions.DOCS, false);
    add(document, "freqs", IndexOptions.DOCS_AND_FREQS, false);
    add(document, "plain", IndexOptions.DOCS_AND_FREQS_AND_POSITIONS, false);
    add(document, "payloads", IndexOptions.DOCS_AND_FREQS_AND_POSITIONS, true);
    add(document, "offsets", IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS, true);
    return document;
  }

  private void add(Document document, String name, IndexOptions options, boolean payloads) {
    if (random.nextInt(10) == 0) {
      return;
    }
    Token[] tokens = new Token[random.nextInt(random.nextInt(100) == 0 ? 700 : 20)];
    for (int i = 0, offset = 0; i < tokens.length; i++) {
      int rank = Integer.numberOfTrailingZeros(random.nextInt());
      offset += random.nextInt(9);
      String term = rank < 5 ? "t" + rank : "rare" + random.nextInt(300);
      tokens[i] = new Token(term, offset, offset + random.nextInt(12));
      int gap = random.nextInt(500) == 0 ? 1_000_000 : random.nextInt(3);
      // Lucene's bound on a phrase's score assumes that no term repeats at a position.
      tokens[i].setPositionIncrement(i == 0 || !payloads ? gap + 1 : gap);
      tokens[i].setPayload(payloads ? payload(rank) : null);
    }
    FieldType type = new FieldType();
    type.setIndexOptions(options);
    document.add(new Field(name, new CannedTokenStream(tokens), type));
  }

  /** The commonest term has no spans, so that it also gets Lucene's postings. */
  private BytesRef payload(int rank) {
    if (rank == 1 || random.nextInt(3) == 0) {
      return null;
    }
    int length = rank == 0 ? 0 : random.nextInt(200) == 0 ? Integer.MAX_VALUE : random.nextInt(9);
    BytesRef span =
        switch (random.nextInt(3)) {
          case 0 -> spans.write(length, Values.NONE, 0);
          case 1 -> spans.write(length, Values.LONG, random.nextLong() >> random.nextInt(64));
          default ->
              spans.write(length, Values.DOUBLE, Value.of(random.nextInt(2000) / -100.0).bits());
        };
    if (span != null && random.nextInt(4) > 0) {
      return BytesRef.deepCopyOf(span);
    }
    byte[] foreign = new byte[random.nextInt(12)];
    random.nextBytes(foreign);
    if (rank > 0 && foreign.length > 0 && random.nextBoolean()) {
      foreign[0] = (byte) (0xF8 + random.nextInt(3));
    }
    return new BytesRef(foreign);
  }
}
