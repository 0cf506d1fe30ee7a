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
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexCommit;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;

/** Verifies and copies the files of a Lucene commit. It takes no lock on their index. */
final class CommitFiles {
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

  /** The commit's own file gets its name last, so that half a copy is no index. */
  static void copy(IndexCommit commit, Path path) throws IOException {
    String last = commit.getSegmentsFileName();
    String pending = "pending_" + last;
    Map<String, IndexInput> inputs = new LinkedHashMap<>();
    try (Directory target = FSDirectory.open(path);
        Closeable opened = () -> IOUtils.close(inputs.values())) {
      if (target.listAll().length > 0) {
        throw new IOException(path + " is not empty");
      }
      // Files that are open outlast a writer that deletes them.
      for (String name : commit.getFileNames()) {
        inputs.put(
            name.equals(last) ? pending : name,
            commit.getDirectory().openInput(name, IOContext.DEFAULT));
      }
      try {
        for (Map.Entry<String, IndexInput> file : inputs.entrySet()) {
          CodecUtil.checksumEntireFile(file.getValue());
          try (IndexOutput out = target.createOutput(file.getKey(), IOContext.DEFAULT)) {
            out.copyBytes(file.getValue(), file.getValue().length());
          }
        }
        target.sync(inputs.keySet());
        target.rename(pending, last);
        target.syncMetaData();
      } catch (IOException | RuntimeException e) {
        IOUtils.deleteFilesIgnoringExceptions(target, inputs.keySet());
        throw e;
      }
    }
  }
}
