package io.annotative.versions;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** An application that never calls Annotative, and only has its jars on the class path. */
public final class Bystander {
  private Bystander() {}

  public static void main(String[] args) throws IOException {
    run();
  }

  static void run() throws IOException {
    Expect.equal(
        "our format is registered",
        PostingsFormat.availablePostingsFormats().contains("Annotative"),
        true);
    Expect.equal(
        "our codec is registered", Codec.availableCodecs().contains("Annotative912"), true);
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.addDocument(List.of(new TextField("body", "hot tea", Field.Store.NO)));
      writer.commit();
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Expect.equal(
            "a phrase", new IndexSearcher(reader).count(new PhraseQuery("body", "hot", "tea")), 1);
      }
    }
  }
}
