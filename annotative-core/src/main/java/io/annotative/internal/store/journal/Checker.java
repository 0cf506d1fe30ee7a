package io.annotative.internal.store.journal;

import io.annotative.internal.format.v1.StoredList;
import io.annotative.internal.list.Cursor;
import io.annotative.internal.store.segment.Entry;
import io.annotative.internal.store.segment.Location;
import io.annotative.internal.store.segment.Names;
import io.annotative.internal.store.segment.Segment;
import io.annotative.internal.store.segment.SegmentFile;
import io.annotative.internal.store.segment.SegmentReader;
import io.annotative.internal.store.segment.TextBlock;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRefBuilder;

/** Reads all of a store and notes what is wrong with each file. It changes nothing. */
public final class Checker {
  private final Directory directory;
  private final Map<String, String> problems = new LinkedHashMap<>();
  private int segments;
  private long bytes;

  private Checker(Directory directory) {
    this.directory = directory;
  }

  /**
   * Checks a directory.
   *
   * @throws org.apache.lucene.index.IndexNotFoundException if it holds no store
   */
  public static Checker check(Directory directory) throws IOException {
    try {
      return Recovery.open(directory, read -> new Checker(directory).check(read.manifest()));
    } catch (CorruptIndexException | IndexFormatTooNewException | IndexFormatTooOldException e) {
      String[] names = directory.listAll();
      String file = FileNames.manifest(FileNames.latestGeneration(names));
      if (e instanceof CorruptIndexException corrupt
          && FileNames.isLog(corrupt.getResourceDescription())) {
        file = corrupt.getResourceDescription();
      }
      Checker checker = new Checker(directory);
      checker.note(FileNames.latestGeneration(names) == 0 ? "manifest" : file, e);
      return checker;
    }
  }

  /** Returns the first fault of each damaged file, by the file's name. */
  public Map<String, String> problems() {
    return problems;
  }

  public int segments() {
    return segments;
  }

  public long bytes() {
    return bytes;
  }

  private Checker check(Manifest manifest) throws IOException {
    String manifestName = FileNames.manifest(manifest.generation());
    List<Segment> opened = new ArrayList<>();
    try {
      // All are opened first, since a writer may delete them meanwhile.
      for (Change change : manifest.committed()) {
        for (Location location : change.segments()) {
          segments++;
          try {
            SegmentFile file = SegmentFile.open(directory, location);
            opened.add(new Segment(file, change.sequence(), change.base()));
          } catch (NoSuchFileException | FileNotFoundException e) {
            if (FileNames.latestGeneration(directory.listAll()) != manifest.generation()) {
              throw e;
            }
            problems.put(name(location, manifestName), "the file is missing");
          } catch (IOException | RuntimeException e) {
            note(name(location, manifestName), e);
          }
        }
      }
      long limit = 0;
      for (Segment segment : opened) {
        try {
          bytes += segment.file().size();
          require(!segment.hasText() || segment.textFrom() >= limit, "its addresses are taken");
          limit = segment.hasText() ? segment.textTo() : limit;
          segment.file().verify();
          checkText(segment.reader());
          checkLists(segment.reader(), segment.reader().lists());
          checkLists(segment.reader(), segment.reader().deletions());
        } catch (IOException | RuntimeException e) {
          note(name(segment.file().location(), manifestName), e);
        }
      }
      return this;
    } finally {
      for (Segment segment : opened) {
        segment.file().release();
      }
    }
  }

  private static void checkText(SegmentReader reader) throws IOException {
    for (int number = 0; number < reader.textBlocks(); number++) {
      TextBlock block = reader.block(number);
      require(
          block.start() >= reader.segment().textFrom()
              && block.end() < reader.blockStart(number + 1),
          "its text is out of order");
    }
  }

  private static void checkLists(SegmentReader reader, Names names) throws IOException {
    BytesRefBuilder previous = new BytesRefBuilder();
    while (names.next()) {
      require(previous.get().compareTo(names.name()) < 0, "its dictionary is out of order");
      previous.copyBytes(names.name());
      Entry entry = names.entry();
      if (entry.isSingle()) {
        continue;
      }
      long start = entry.first() - 1;
      long end = start;
      StoredList list = reader.open(entry);
      for (Cursor cursor = list.blockCursor(true); cursor.nextBatch(); ) {
        for (int i = 0; i < cursor.size; i++) {
          boolean follows =
              list.minimal()
                  ? cursor.starts[i] > start && cursor.ends[i] > end
                  : cursor.starts[i] >= start;
          require(follows, "a list is out of order");
          start = cursor.starts[i];
          end = Math.max(end, cursor.ends[i]);
        }
      }
      require(end <= entry.last(), "a list runs past its range");
      if (entry.isCoded()) {
        long uses = reader.table(entry).uses().stream().mapToLong(Long::longValue).sum();
        require(uses == entry.count(), "a table of texts does not match its list");
      }
    }
  }

  private static void require(boolean condition, String fault) throws CorruptIndexException {
    if (!condition) {
      throw new CorruptIndexException(fault, "segment");
    }
  }

  private static String name(Location location, String manifestName) {
    return location instanceof Location.InFile file ? file.name() : manifestName;
  }

  private void note(String file, Exception e) {
    problems.putIfAbsent(
        file, e instanceof CorruptIndexException known ? known.getOriginalMessage() : e.toString());
  }
}
