package io.annotative.ingest.internal;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;

/** What a file's name or its entry in an archive says about it. */
public final class FileRules {
  private static final Pattern ARCHIVE = Pattern.compile("(?i)\\.(tar|tar\\.gz|tgz)$");

  private FileRules() {}

  public static boolean isArchive(String name) {
    return ARCHIVE.matcher(name).find();
  }

  /** Tells whether any step of a relative path is one that systems keep for themselves. */
  public static boolean isHidden(String path) {
    return Arrays.stream(path.split("/", -1))
        .anyMatch(
            step ->
                step.equals("__MACOSX")
                    || (step.startsWith(".") && !step.equals(".") && !step.equals("..")));
  }

  public static boolean isRegular(TarArchiveEntry entry) {
    return entry.isFile() && !entry.isSymbolicLink() && !entry.isLink() && !entry.isFIFO();
  }

  /** Returns {@code archive/member}. */
  public static String memberName(String archive, TarArchiveEntry entry) {
    return archive + "/" + entry.getName().replaceFirst("^\\.?/+", "");
  }
}
