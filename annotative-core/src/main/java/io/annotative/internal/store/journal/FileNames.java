package io.annotative.internal.store.journal;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;

/** The names of a store's files. */
public final class FileNames {
  static final String LOCK = "store.lock";
  private static final String MANIFEST = "manifest-";
  private static final Pattern OURS =
      Pattern.compile(
          "manifest-\\d{1,18}(\\.new)?|log-\\d{1,18}-\\d{1,18}|segment-[0-9a-f]{12}-\\d{1,18}");

  private FileNames() {}

  static String manifest(long generation) {
    return MANIFEST + generation;
  }

  /** Names a manifest that is still being written. */
  static String newManifest(long generation) {
    return manifest(generation) + ".new";
  }

  static String log(long generation, long part) {
    return "log-" + generation + "-" + part;
  }

  /** Names a segment. Each opening of a store has its own {@code writer}, so no name is reused. */
  static String segment(long writer, long number) {
    return "segment-" + HexFormat.of().toHexDigits(writer, 12) + "-" + number;
  }

  /** Tells whether a store may have written this file, and so may delete it. */
  static boolean isOurs(String name) {
    return OURS.matcher(name).matches();
  }

  static boolean isManifest(String name) {
    return isOurs(name) && name.startsWith(MANIFEST) && !name.endsWith(".new");
  }

  static boolean isLog(String name) {
    return isOurs(name) && name.startsWith("log-");
  }

  static boolean isSegment(String name) {
    return isOurs(name) && name.startsWith("segment-");
  }

  /** Returns the generation of the latest manifest among these files, or 0 if there is none. */
  static long latestGeneration(String[] names) {
    return Arrays.stream(names)
        .filter(FileNames::isManifest)
        .mapToLong(name -> Long.parseLong(name.substring(MANIFEST.length())))
        .max()
        .orElse(0);
  }

  /** Returns the parts of one generation's log, in order. */
  static List<String> logs(String[] names, long generation) {
    return Arrays.stream(names)
        .filter(name -> isOurs(name) && name.startsWith("log-" + generation + "-"))
        .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  /** Tells whether these files are a store's, even a damaged one's. */
  public static boolean holdStore(String[] names) {
    return Arrays.stream(names).anyMatch(name -> isOurs(name) && !name.equals(newManifest(1)))
        && !holdUnfinishedBackup(names);
  }

  /**
   * Tells whether these files are what a backup left when it was killed. Only a backup writes
   * segments while its first manifest is still a draft.
   */
  static boolean holdUnfinishedBackup(String[] names) {
    List<String> ours = Arrays.stream(names).filter(FileNames::isOurs).toList();
    return ours.contains(newManifest(1))
        && ours.size() > 1
        && ours.stream().filter(FileNames::isSegment).count() == ours.size() - 1;
  }

  /** Throws unless a new store may be made among these files. */
  static void checkVacant(String[] names, Directory directory) throws IOException {
    if (holdUnfinishedBackup(names)) {
      throw unfinishedBackup(directory);
    }
    for (String name : names) {
      boolean harmless = name.startsWith(".") || name.equals("lost+found");
      if (!harmless && !name.equals(LOCK) && !name.equals(newManifest(1))) {
        throw new IOException(
            "cannot make a store in " + describe(directory) + ": it already holds " + name);
      }
    }
  }

  static IndexNotFoundException unfinishedBackup(Directory directory) {
    return new IndexNotFoundException(
        describe(directory)
            + " holds a backup that did not finish; back up to it again, or delete it");
  }

  /** Returns a directory's path, if it has one. */
  static String describe(Directory directory) {
    return FilterDirectory.unwrap(directory) instanceof FSDirectory onDisk
        ? onDisk.getDirectory().toString()
        : directory.toString();
  }
}
