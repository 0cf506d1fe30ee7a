package io.annotative.bridge;

import io.annotative.store.CheckReport;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexCommit;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.Lock;
import org.apache.lucene.util.IOUtils;

/** Verifies and copies the files of a Lucene commit. It takes no lock on their index. */
final class CommitFiles {
  /** The name of a commit's own file until its copy is whole. */
  static final String UNFINISHED = "unfinished-backup";

  private CommitFiles() {}

  static CheckReport check(Directory directory) throws IOException {
    SegmentInfos commit = SegmentInfos.readLatestCommit(directory);
    List<CheckReport.Problem> problems = new ArrayList<>();
    long bytes = 0;
    for (String name : new TreeSet<>(commit.files(true))) {
      try (IndexInput in = directory.openInput(name, IOContext.DEFAULT)) {
        bytes += in.length();
        CodecUtil.checksumEntireFile(in);
      } catch (NoSuchFileException e) {
        if (SegmentInfos.getLastCommitGeneration(directory) != commit.getGeneration()) {
          return check(directory); // A writer has replaced this commit.
        }
        problems.add(new CheckReport.Problem(name, "it is missing"));
      } catch (CorruptIndexException e) {
        problems.add(new CheckReport.Problem(name, e.getOriginalMessage()));
      }
    }
    return new CheckReport(commit.size(), bytes, problems);
  }

  /**
   * The commit's own file is written first, under another name, and gets its own name last. So half
   * a copy is no index, and the next try knows it for what it is.
   */
  static void copy(IndexCommit commit, Path path) throws IOException {
    String last = commit.getSegmentsFileName();
    Map<String, IndexInput> inputs = new LinkedHashMap<>();
    try (Directory target = FSDirectory.open(path);
        Closeable opened = () -> IOUtils.close(inputs.values())) {
      checkVacant(target, path);
      try (Lock lock = target.obtainLock(IndexWriter.WRITE_LOCK_NAME)) {
        checkVacant(target, path);
        // Files that are open outlast a writer that deletes them.
        inputs.put(UNFINISHED, commit.getDirectory().openInput(last, IOContext.DEFAULT));
        for (String name : commit.getFileNames()) {
          if (!name.equals(last)) {
            inputs.put(name, commit.getDirectory().openInput(name, IOContext.DEFAULT));
          }
        }
        clear(target);
        try {
          copy(inputs, target);
          target.rename(UNFINISHED, last);
          target.syncMetaData();
        } catch (IOException | RuntimeException e) {
          IOUtils.deleteFilesIgnoringExceptions(target, last);
          IOUtils.closeWhileHandlingException(() -> clear(target));
          throw e;
        }
      }
    }
  }

  private static void copy(Map<String, IndexInput> inputs, Directory target) throws IOException {
    for (Map.Entry<String, IndexInput> file : inputs.entrySet()) {
      CodecUtil.checksumEntireFile(file.getValue());
      file.getValue().seek(0);
      try (IndexOutput out = target.createOutput(file.getKey(), IOContext.DEFAULT)) {
        out.copyBytes(file.getValue(), file.getValue().length());
      }
      if (file.getKey().equals(UNFINISHED)) {
        target.syncMetaData();
      }
    }
    target.sync(inputs.keySet());
    target.syncMetaData();
  }

  /** Throws unless the directory is empty, but for what a copy left when it was killed. */
  private static void checkVacant(Directory target, Path path) throws IOException {
    List<String> names = List.of(target.listAll());
    for (String name : names) {
      boolean left = names.contains(UNFINISHED) && (name.equals(UNFINISHED) || isOfSegment(name));
      if (!left && !name.equals(IndexWriter.WRITE_LOCK_NAME)) {
        throw new IOException(path + " is not empty");
      }
    }
  }

  private static void clear(Directory target) throws IOException {
    IOUtils.deleteFiles(
        target, Stream.of(target.listAll()).filter(CommitFiles::isOfSegment).toList());
    IOUtils.deleteFilesIgnoringExceptions(target, UNFINISHED);
  }

  private static boolean isOfSegment(String name) {
    return IndexFileNames.CODEC_FILE_PATTERN.matcher(name).matches();
  }
}
