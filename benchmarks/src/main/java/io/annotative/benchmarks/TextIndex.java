package io.annotative.benchmarks;

import io.annotative.Value;
import io.annotative.codec.AnnotatedField;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/** Indexes a corpus into one segment, with one thread, under either codec. */
final class TextIndex {
  static final String FIELD = "body";
  static final String SENTENCE = "<s>";
  static final String FULL_STOP = "<stop>";

  /** What is indexed beside the words. */
  enum Content {
    /** Nothing. */
    PLAIN,
    /** A token after each sentence, which is what Lucene's intervals need; no payloads. */
    STOPS,
    /** That token, and a span over each sentence whose value is its length in characters. */
    SPANS
  }

  private TextIndex() {}

  /** Replaces the index in {@code folder}, and returns the seconds from text to commit. */
  static double build(Corpus corpus, Content content, Codec codec, Path folder) throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
            .setCodec(codec)
            .setMergeScheduler(new SerialMergeScheduler());
    long start = System.nanoTime();
    try (Directory directory = FSDirectory.open(folder);
        IndexWriter writer = new IndexWriter(directory, config)) {
      AnnotatedText record = new AnnotatedText();
      for (String text : corpus.documents()) {
        record.reset(Syntax.PLAIN);
        if (content == Content.PLAIN) {
          record.appendText(text);
        } else {
          appendSentences(text, content, record);
        }
        writer.addDocument(List.of(new AnnotatedField(FIELD, record)));
      }
      writer.forceMerge(1);
    }
    return (double) (System.nanoTime() - start) / 1e9;
  }

  /** A sentence ends at a full stop, question mark or exclamation mark before white space. */
  private static void appendSentences(String text, Content content, AnnotatedText record) {
    for (int from = 0, at = 1; at <= text.length(); at++) {
      if (at == text.length()
          || (text.charAt(at) <= ' ' && ".?!".indexOf(text.charAt(at - 1)) >= 0)) {
        int first = record.size();
        record.appendText(text.substring(from, at));
        int stop = record.size();
        if (stop > first) {
          record.appendMark("").annotate(FULL_STOP, stop, stop);
          if (content == Content.SPANS) {
            record.annotate(SENTENCE, first, stop - 1, Value.of(at - from));
          }
        }
        from = at;
      }
    }
  }
}
