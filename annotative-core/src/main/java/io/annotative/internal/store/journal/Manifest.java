package io.annotative.internal.store.journal;

import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.jspecify.annotations.Nullable;

/**
 * All of a store at one moment. The log of the same generation has what happened since.
 *
 * @param generation counts the manifests, from 1
 * @param logId a random number that marks the frames of this generation's log
 * @param tokenizer the name of the tokenizer that the store was made with
 * @param featurizer likewise
 * @param nextSequence no transaction has had this number or a greater one
 * @param nextAddress no transaction has had this address or a greater one
 * @param committed the segments, in order
 * @param ready the transactions that may still commit
 */
public record Manifest(
    long generation,
    long logId,
    String tokenizer,
    String featurizer,
    long nextSequence,
    long nextAddress,
    List<Change> committed,
    List<Change> ready) {
  private static final String CODEC = "AnnotativeManifest";
  private static final int VERSION = 1;

  /** Writes the manifest under another name and renames it, so that it is there whole or not. */
  void publish(Directory directory) throws IOException {
    writeDraft(directory);
    publishDraft(directory);
  }

  /** Writes the manifest durably, under a name that no reader opens. */
  void writeDraft(Directory directory) throws IOException {
    String draft = FileNames.newManifest(generation);
    try (IndexOutput out = directory.createOutput(draft, IOContext.DEFAULT)) {
      CodecUtil.writeHeader(out, CODEC, VERSION);
      out.writeVLong(generation);
      out.writeLong(logId);
      out.writeString(tokenizer);
      out.writeString(featurizer);
      out.writeVLong(nextSequence);
      out.writeVLong(nextAddress);
      for (List<Change> changes : List.of(committed, ready)) {
        out.writeVInt(changes.size());
        for (Change change : changes) {
          change.write(out);
        }
      }
      CodecUtil.writeFooter(out);
    }
    directory.sync(List.of(draft));
  }

  void publishDraft(Directory directory) throws IOException {
    directory.rename(FileNames.newManifest(generation), FileNames.manifest(generation));
    directory.syncMetaData();
  }

  static Manifest read(Directory directory, long generation) throws IOException {
    try (IndexInput in = directory.openInput(FileNames.manifest(generation), IOContext.DEFAULT)) {
      CodecUtil.checksumEntireFile(in);
      CodecUtil.checkHeader(in, CODEC, VERSION, VERSION);
      if (in.readVLong() != generation) {
        throw new CorruptIndexException("the manifest was written under another name", in);
      }
      return new Manifest(
          generation,
          in.readLong(),
          in.readString(),
          in.readString(),
          in.readVLong(),
          in.readVLong(),
          readChanges(in),
          readChanges(in));
    }
  }

  private static List<Change> readChanges(DataInput in) throws IOException {
    List<Change> changes = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      changes.add(Change.read(in));
    }
    return changes;
  }

  /**
   * Returns the words that the store was made with.
   *
   * @param wanted null for any of the library's own
   * @throws IllegalArgumentException if it was made with others
   */
  public Words words(@Nullable Words wanted) {
    Words words = wanted != null ? wanted : Words.named(tokenizer, featurizer);
    String given = words.tokenizer().name() + " and featurizer " + words.featurizer().name();
    if (!tokenizer.equals(words.tokenizer().name())
        || !featurizer.equals(words.featurizer().name())) {
      throw new IllegalArgumentException(
          "the store was made with tokenizer %s and featurizer %s, not with tokenizer %s"
              .formatted(tokenizer, featurizer, given));
    }
    return words;
  }
}
