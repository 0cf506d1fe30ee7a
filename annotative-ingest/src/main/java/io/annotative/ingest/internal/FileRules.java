package io.annotative.ingest.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;

/** What a file's name or its entry in an archive says about it. */
public final class FileRules {
  private static final Pattern ARCHIVE = Pattern.compile("(?i)\\.(tar|tar\\.gz|tgz)$");
  private static final Pattern SHORT_TAR = Pattern.compile("t(gz|bz2?|xz|zst)");
  private static final Pattern COMPRESSED = Pattern.compile("\\.(gz|bz2|xz|zstd?)$");
  private static final Pattern STRICT =
      Pattern.compile(
          "(?i)\\.(json|geojson|jsonl|ndjson|jsonlines|csv|tsv|tab|txt|text|md|markdown|rst|log"
              + "|xml|xhtml|tei|nxml|rss|atom|html|htm|trec|sgml|sgm|trectext|trecweb|conllu|ann)"
              + "(\\.gz)?$");

  private FileRules() {}

  /** Returns the extension in lower case, less that of a compression, or else an empty string. */
  public static String extension(String name) {
    String bare = COMPRESSED.matcher(name.toLowerCase(Locale.ROOT)).replaceFirst("");
    int dot = bare.lastIndexOf('.');
    return dot <= bare.lastIndexOf('/') ? "" : bare.substring(dot + 1);
  }

  /** Tells whether a name is that of a tar archive that is plain or compressed with gzip. */
  public static boolean isArchive(String name) {
    return ARCHIVE.matcher(name).find();
  }

  /** Tells whether a name is that of a tar archive, however it is compressed. */
  public static boolean isTar(String name) {
    String extension = extension(name);
    return extension.equals("tar") || SHORT_TAR.matcher(extension).matches();
  }

  public static boolean isZip(String name) {
    return extension(name).equals("zip");
  }

  /**
   * Tells whether a bad file of this name ends the load of its directory or archive. The list never
   * grows: release 1.0.0 passed over all other files, and whatever it loaded must still load.
   */
  public static boolean isStrict(String name) {
    return STRICT.matcher(name).find() || isArchive(name);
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
    return memberName(archive, entry.getName());
  }

  public static String memberName(String archive, String path) {
    return archive + "/" + path.replaceFirst("^\\.?/+", "");
  }
}
