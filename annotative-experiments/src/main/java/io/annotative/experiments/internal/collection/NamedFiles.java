package io.annotative.experiments.internal.collection;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the file that a name of Anserini's stands for, such as {@code beir-scifact} or {@code
 * TREC2019_DL_PASSAGE}, among those that are on this machine. It downloads nothing.
 */
public enum NamedFiles {
  TOPICS("topics."),
  JUDGMENTS("qrels.");

  private static final Pattern ENDING = Pattern.compile("\\.(txt|tsv|jsonl)(\\.gz)?$");
  private static final Pattern MS_MARCO_DEV =
      Pattern.compile("msmarco(?:-v1)?-passage[-.]dev(?![-.]subset)(?:[-.](.+))?");
  private static final Pattern BEIR =
      Pattern.compile("beir-(?!v1)(.+?)(?:[-.]((?:splade|unicoil|bge|wp).*))?");

  private final String prefix;

  NamedFiles(String prefix) {
    this.prefix = prefix;
  }

  /**
   * Returns {@code given} if it is a file, and else the file of that name in a folder or in
   * Anserini's cache.
   *
   * @param setting what the caller calls the folder
   */
  public Path find(Path given, @Nullable Path folder, String setting) throws IOException {
    if (Files.exists(given) && (given.getParent() != null || !Files.isDirectory(given))) {
      return given;
    }
    String name = given.toString();
    if (given.getParent() != null || (ENDING.matcher(name).find() && !name.startsWith(prefix))) {
      throw new NoSuchFileException(name);
    }
    if (folder != null && !Files.isDirectory(folder)) {
      throw new IOException(folder + " is not a directory");
    }
    Path cache = Path.of(System.getProperty("user.home"), ".cache", "pyserini", "topics-and-qrels");
    List<Path> folders = Stream.of(folder, cache).filter(Objects::nonNull).toList();
    String stem = name.startsWith(prefix) ? stem(name) : expand(name);
    for (Path place : folders) {
      Optional<Path> found = search(place, stem);
      if (found.isPresent()) {
        return found.get();
      }
    }
    throw new IOException(
        "%s: no such file. As a name it stands for %s, which is not in %s. Nothing is downloaded: get it from the folder topics-and-qrels of anserini-tools, and name its folder with %s"
            .formatted(
                name,
                name.startsWith(prefix) ? name : prefix + stem + usualEnding(stem),
                folders.stream().map(Path::toString).collect(Collectors.joining(" or ")),
                setting));
  }

  /** Returns what stands between the prefix and the ending in the name of the file. */
  private String expand(String name) {
    String stem = name;
    if (name.equals(name.toUpperCase(Locale.ROOT))) {
      stem =
          name.toLowerCase(Locale.ROOT)
              .replace('_', '-')
              .replaceFirst("^trec20(\\d\\d)-dl", "dl$1")
              .replaceFirst("^beir-v1-0-0", "beir-v1.0.0")
              .replaceFirst("-(dev|test)", ".$1");
    }
    if (this == TOPICS) {
      stem = stem.replaceFirst("^(dl2\\d)-(passage|doc)", "$1");
    }
    Matcher marco = MS_MARCO_DEV.matcher(stem);
    if (marco.matches()) {
      return "msmarco-passage.dev-subset" + variant(marco.group(1));
    }
    Matcher beir = BEIR.matcher(stem);
    return beir.matches()
        ? "beir-v1.0.0-" + beir.group(1) + ".test" + variant(beir.group(2))
        : stem;
  }

  private static String variant(@Nullable String encoder) {
    return encoder == null ? "" : "." + encoder;
  }

  private String usualEnding(String stem) {
    if (this == TOPICS && stem.matches("(beir|bright)-.*|.*(splade|unicoil).*")) {
      return ".tsv.gz";
    }
    return this == TOPICS && stem.matches("(miracl|hc4|neuclir|ciral).*") ? ".tsv" : ".txt";
  }

  private String stem(String fileName) {
    return ENDING.matcher(fileName.substring(prefix.length())).replaceFirst("");
  }

  private Optional<Path> search(Path folder, String stem) throws IOException {
    if (!Files.isDirectory(folder)) {
      return Optional.empty();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(file -> file.startsWith(prefix) && plain(stem(file)).equals(plain(stem)))
          .sorted()
          .findFirst()
          .map(folder::resolve);
    }
  }

  /** Names differ from their files in case and in punctuation. */
  private static String plain(String stem) {
    return stem.toLowerCase(Locale.ROOT).replaceAll("[-_.]", "-");
  }
}
