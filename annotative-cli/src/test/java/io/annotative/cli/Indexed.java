package io.annotative.cli;

import java.nio.file.Path;
import java.util.List;

/** An index that the command line has made of one text. */
record Indexed(Path path) {
  static Indexed of(Path path, boolean lucene, String format, String text, String... flags) {
    Object[] args = new Object[5 + flags.length];
    System.arraycopy(
        new Object[] {"add", path, "-", "--format=" + format, "--lucene=" + lucene}, 0, args, 0, 5);
    System.arraycopy(flags, 0, args, 5, flags.length);
    Run.withInput(text, args).output();
    return new Indexed(path);
  }

  List<Integer> counts(List<String> queries) {
    String counts =
        Run.withInput(String.join("\n", queries), "query", path, "-", "--count").output();
    return counts.lines().map(Integer::valueOf).toList();
  }

  int count(String query) {
    return counts(List.of(query)).get(0);
  }

  /** Returns the texts of a query's hits, as JSON writes them. */
  List<String> texts(String query) {
    return Run.of("query", path, query, "--output=jsonl", "--limit=1000")
        .output()
        .lines()
        .map(line -> line.replaceFirst(".*?\"text\":\"(.*)\"}", "$1"))
        .toList();
  }
}
