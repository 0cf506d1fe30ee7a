package io.annotative.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * Documents of running text.
 *
 * @param description what the text is, for the report
 * @param documents the text of each
 */
record Corpus(String description, List<String> documents) {
  private static final Path DICTD = Path.of("/usr/share/dictd");
  private static final String BASE_64 =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

  /** Returns the entries of GCIDE from the data folder or Debian's package, else generated text. */
  static Corpus dictionary(Setting setting) throws IOException {
    Path data = setting.data();
    for (Path folder :
        data == null ? List.of(DICTD) : List.of(data.resolve("gcide"), data, DICTD)) {
      if (Files.exists(folder.resolve("gcide.index"))) {
        List<String> entries = gcide(folder);
        int kept = Math.min(entries.size(), setting.scaled(entries.size()));
        return new Corpus("the entries of GCIDE (dict-gcide)", entries.subList(0, kept));
      }
    }
    GeneratedText text = new GeneratedText(1);
    return new Corpus(
        "generated text, since the package dict-gcide is not installed",
        Stream.generate(text::passage).limit(setting.scaled(110_000)).toList());
  }

  private static List<String> gcide(Path folder) throws IOException {
    byte[] text;
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(folder.resolve("gcide.dict.dz")))) {
      text = in.readAllBytes();
    }
    // Several headwords share an entry.
    SortedMap<Integer, Integer> lengths = new TreeMap<>();
    for (String line :
        Files.readAllLines(folder.resolve("gcide.index"), StandardCharsets.ISO_8859_1)) {
      String[] columns = line.split("\t", -1);
      lengths.put(number(columns[1]), number(columns[2]));
    }
    List<String> entries = new ArrayList<>();
    lengths.forEach(
        (at, length) -> entries.add(new String(text, at, length, StandardCharsets.ISO_8859_1)));
    return entries;
  }

  private static int number(String digits) {
    return digits.chars().reduce(0, (sum, digit) -> 64 * sum + BASE_64.indexOf(digit));
  }
}
