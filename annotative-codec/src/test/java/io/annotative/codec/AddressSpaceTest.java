package io.annotative.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.codec.internal.ColumnarPostings;
import io.annotative.internal.list.Cursor;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;

class AddressSpaceTest {
  private final Directory directory = new ByteBuffersDirectory();

  private void write(Codec codec, String... texts) throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(codec))) {
      for (String text : texts) {
        writer.addDocument(
            List.of(
                new TextField("body", text, Field.Store.NO),
                new TextField("title", text, Field.Store.NO)));
      }
    }
  }

  private static PostingsEnum postings(DirectoryReader reader, String field) throws IOException {
    return reader.leaves().get(0).reader().postings(new Term(field, "a"), PostingsEnum.POSITIONS);
  }

  @Test
  void documentsLieEndToEndAsTheManualShows() throws IOException {
    write(new AnnotativeCodec(), "a b a", "", "b b a b b");
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      ColumnarPostings columns = (ColumnarPostings) postings(reader, "body");
      assertThat(IntStream.rangeClosed(0, 3).mapToLong(columns.partition()::base))
          .containsExactly(0L, 4L, 5L, 11L);
      Cursor cursor = columns.list().cursor(false);
      cursor.nextBatch();
      assertThat(Arrays.copyOf(cursor.starts, cursor.size)).containsExactly(0, 2, 7);
    }
  }

  @Test
  void lucenesOwnCodecCanUseTheFormatForChosenFields() throws IOException {
    write(AnnotativeCodec.forFields("body"), "a b a");
    try (CheckIndex check = new CheckIndex(directory)) {
      assertThat(check.checkIndex().clean).isTrue();
    }
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      assertThat(postings(reader, "body")).isInstanceOf(ColumnarPostings.class);
      assertThat(postings(reader, "title")).isNotInstanceOf(ColumnarPostings.class);
    }
  }
}
