package io.annotative.versions;

import io.annotative.bridge.LuceneIndex;
import io.annotative.bridge.late.Layers;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.query.Expr;
import io.annotative.store.Snapshot;
import io.annotative.store.Store;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/**
 * Reads a zip of {@code compatibility/}. Its stores need no codec, so they give the right answers
 * for its Lucene indexes, which hold the same records.
 */
final class ReleasedIndexes {
  /** The samples that are not erased. */
  private static final int RECORDS = 3500;

  private final Path folder;
  private final List<String> texts;

  ReleasedIndexes(Path zip, Path folder) throws IOException {
    this.folder = folder;
    try (FileSystem files = FileSystems.newFileSystem(zip)) {
      Answers.copy(files.getPath("/"), folder);
    }
    try (Store store = Store.open(folder.resolve("store"));
        Snapshot snapshot = store.snapshot()) {
      this.texts = StoreChecks.contents(snapshot, ":text:");
    }
    Expect.equal("records in " + zip, texts.size(), RECORDS);
  }

  /** Returns the folder of an index whose every segment has our codec. */
  Path records() {
    return folder.resolve("records");
  }

  void checkLuceneIndexes() throws IOException {
    for (String name : List.of("application", "collection", "records", "records-of-texts")) {
      try (Directory directory = FSDirectory.open(folder.resolve(name))) {
        Expect.clean(directory);
      }
    }
    compare("store", "records", ":text:", "\"w1 w0\"", ":price: >= 90.25", "<late> > 270.125");
    compare(
        "store-of-texts", "records-of-texts", "<div> CONTAINING soup", "lemma=not OR (@ @head)");
    try (Directory directory = FSDirectory.open(folder.resolve("application"))) {
      checkApplication(directory);
      try (IndexWriter writer =
          new IndexWriter(directory, new IndexWriterConfig().setCodec(new AnnotativeCodec()))) {
        writer.forceMerge(1);
      }
      checkApplication(directory);
    }
  }

  private void compare(String storeName, String indexName, String... expressions)
      throws IOException {
    try (Store store = Store.open(folder.resolve(storeName));
        Snapshot snapshot = store.snapshot();
        LuceneIndex index = LuceneIndex.open(folder.resolve(indexName))) {
      for (String expression : expressions) {
        List<String> expected = StoreChecks.contents(snapshot, expression);
        Expect.equal(expression + " has hits", expected.isEmpty(), false);
        Expect.equal(expression, StoreChecks.contents(index, expression), expected);
      }
    }
  }

  private void checkApplication(Directory directory) throws IOException {
    int phrases =
        (int) texts.stream().filter(text -> (" " + text + " ").contains(" w1 w0 ")).count();
    try (DirectoryReader reader = Layers.wrap(DirectoryReader.open(directory))) {
      IndexSearcher searcher = new IndexSearcher(reader);
      Expect.equal("Lucene's phrase", searcher.count(new PhraseQuery("body", "w1", "w0")), phrases);
      Expect.equal(
          "our phrase",
          searcher.count(new AnnotativeQuery("body", Expr.parse("w1 NEXT w0"))),
          phrases);
      Expect.equal(
          "a layer", searcher.count(new AnnotativeQuery("body", Expr.parse("<pair>"))), RECORDS);
    }
  }
}
