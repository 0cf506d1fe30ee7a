package io.annotative.experiments.internal.collection;

import io.annotative.experiments.internal.text.Json;
import io.annotative.experiments.internal.text.TextLines;
import io.annotative.ingest.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a file of topics, in the order in which a run lists them. */
public final class TopicReader {
  private static final String TITLE = "title";
  private static final Pattern TAG = Pattern.compile("<(/?)([A-Za-z][\\w-]*+)(?:\\s[^<>]*+)?>");
  private static final Pattern LABEL =
      Pattern.compile("(?i)^(?:number|topic|description|narrative)\\s*+:");
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,18}");

  private final TopicFormat format;
  private final List<String> wanted;
  private final SortedMap<String, Topic> topics;

  // The topic whose tags are being read.
  private final Map<String, StringBuilder> parts = new HashMap<>();
  private String part = "";
  private long firstLine;

  private TopicReader(TopicFormat format, List<String> wanted) {
    this.format = format;
    this.wanted = wanted;
    this.topics =
        new TreeMap<>(
            isNumbered() ? Comparator.comparingLong(Long::parseLong) : Comparator.naturalOrder());
  }

  /**
   * Reads the topics.
   *
   * @param fields what may hold the query, the likeliest first; one such as {@code
   *     title+description} joins several
   * @throws BadInputException if a topic is bad, or there is none
   */
  public static List<Topic> read(Path file, TopicFormat format, List<String> fields)
      throws IOException {
    TopicReader reader = new TopicReader(format, fields);
    TextLines.read(file, reader::readLine);
    if (reader.firstLine > 0) {
      throw new BadInputException(file.toString(), reader.firstLine, "this topic is never closed");
    }
    if (reader.topics.isEmpty()) {
      throw new BadInputException(file.toString(), 0, "no topics, when read as " + format);
    }
    return List.copyOf(reader.topics.values());
  }

  private boolean isNumbered() {
    return format != TopicFormat.TSV_STRING && format != TopicFormat.JSON_STRING;
  }

  private void readLine(String line, long number) {
    switch (format) {
      case TSV_INT, TSV_STRING -> {
        int tab = line.indexOf('\t');
        if (tab < 0) {
          throw new IllegalArgumentException("expected an id, a tab and the query");
        }
        add(line.substring(0, tab).strip(), Map.of(TITLE, line.substring(tab + 1)));
      }
      case JSON_STRING -> {
        Map<String, String> members = Json.members(line);
        add(members.getOrDefault("id", "").strip(), members);
      }
      case TREC, CACM -> readTags(line, number);
    }
  }

  /** A field runs from its tag to the next tag, whether or not that closes it. */
  private void readTags(String line, long number) {
    boolean trec = format == TopicFormat.TREC;
    int from = 0;
    for (Matcher tag = TAG.matcher(line); tag.find(); from = tag.end()) {
      append(line.substring(from, tag.start()));
      String name = tag.group(2).toLowerCase(Locale.ROOT);
      boolean closes = !tag.group(1).isEmpty();
      if (name.equals(trec ? "top" : "doc")) {
        if (closes == (firstLine == 0)) {
          throw new IllegalArgumentException(
              closes
                  ? "this closes no topic"
                  : "the topic on line " + firstLine + " is never closed");
        }
        if (closes) {
          finishTopic();
        }
        firstLine = closes ? 0 : number;
      }
      part =
          switch (closes ? "" : name) {
            case "num", "docno" -> "id";
            case "desc" -> "description";
            case "narr" -> "narrative";
            default -> !trec ? TITLE : closes ? "" : name;
          };
    }
    append(line.substring(from) + " ");
  }

  private void append(String text) {
    if (firstLine > 0) {
      parts.computeIfAbsent(part, name -> new StringBuilder()).append(text);
    }
  }

  private void finishTopic() {
    Map<String, String> fields = new HashMap<>();
    parts.forEach(
        (name, text) ->
            fields.put(name, LABEL.matcher(text.toString().strip()).replaceFirst("").strip()));
    parts.clear();
    // Some tracks put letters before the number, as in AR26.
    add(fields.getOrDefault("id", "").replaceFirst("^[A-Za-z]+(?=\\d)", ""), fields);
  }

  private void add(String given, Map<String, String> fields) {
    if (given.isEmpty() || given.chars().anyMatch(Character::isWhitespace)) {
      throw new IllegalArgumentException("a topic needs an id without spaces");
    }
    if (isNumbered() && !NUMBER.matcher(given).matches()) {
      throw new IllegalArgumentException(
          "the id "
              + Json.quote(given)
              + " is not a number"
              + (format == TopicFormat.TSV_INT ? "; TsvString takes any id" : ""));
    }
    String id = isNumbered() ? Long.toString(Long.parseLong(given)) : given;
    if (topics.put(id, new Topic(id, query(id, fields))) != null) {
      throw new IllegalArgumentException("the topic " + id + " is there twice");
    }
  }

  private String query(String id, Map<String, String> fields) {
    for (String choice : wanted) {
      List<String> names = List.of(choice.split("\\+", -1));
      if (fields.keySet().containsAll(names)) {
        return names.stream().map(fields::get).collect(Collectors.joining(" "));
      }
    }
    throw new IllegalArgumentException(
        "the topic " + id + " has no \"" + wanted.get(0) + "\"; see -topicField");
  }
}
