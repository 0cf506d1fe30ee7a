package io.annotative.experiments.internal.collection;

import io.annotative.experiments.internal.text.JsonText;
import io.annotative.experiments.internal.text.TextLines;
import io.annotative.ingest.BadInputException;
import io.annotative.ingest.Format;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.parser.Parser;

/** Reads a file of topics, in the order in which a run lists them. */
public final class TopicReader {
  private static final String TITLE = "title";
  private static final Pattern TAG = Pattern.compile("<(/?)([A-Za-z][\\w-]*+)(?:\\s[^<>]*+)?>");
  private static final Pattern LABEL =
      Pattern.compile("(?i)^(?:number|topic|description|narrative)\\s*+:");
  private static final Pattern REFERENCE = Pattern.compile("&#?\\w{1,32};");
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
   * @param notes takes what the user should know
   * @throws BadInputException if a topic is bad, or there is none
   */
  public static List<Topic> read(
      Path file, TopicFormat format, List<String> fields, Consumer<String> notes)
      throws IOException {
    TopicReader reader = new TopicReader(format, fields);
    try (InputStream in = Files.newInputStream(file)) {
      reader.readFile(file.toString(), in, notes);
    }
    if (reader.firstLine > 0) {
      throw new BadInputException(file.toString(), reader.firstLine, "this topic is never closed");
    }
    if (reader.topics.isEmpty()) {
      throw new BadInputException(file.toString(), 0, "no topics, when read as " + format);
    }
    return List.copyOf(reader.topics.values());
  }

  /** Tells the format of one of Anserini's own files, which come without a reader's name. */
  public static TopicFormat formatOf(Path file) throws IOException {
    List<String> starts = new ArrayList<>();
    TextLines.read(file, (line, number) -> starts.add(line.strip().split("\t", 2)[0]));
    String first = starts.isEmpty() ? "" : starts.get(0).toLowerCase(Locale.ROOT);
    if (first.startsWith("<")) {
      return first.startsWith("<doc") ? TopicFormat.CACM : TopicFormat.TREC;
    }
    if (first.startsWith("{")) {
      return TopicFormat.JSON_STRING;
    }
    // Anserini reads these sets' ids as text even where they are numbers.
    boolean text = String.valueOf(file.getFileName()).matches("topics\\.(beir|bright)-.*");
    return !text && starts.stream().allMatch(NUMBER.asMatchPredicate())
        ? TopicFormat.TSV_INT
        : TopicFormat.TSV_STRING;
  }

  private boolean isNumbered() {
    return format != TopicFormat.TSV_STRING && format != TopicFormat.JSON_STRING;
  }

  private void readFile(String name, InputStream in, Consumer<String> notes) throws IOException {
    switch (format) {
      case TSV_INT, TSV_STRING ->
          new TabRows(name, TabRows.Further.LEFT_OUT, notes)
              .read(in, null, (id, text) -> add(id, Map.of(TITLE, text)));
      case JSON_STRING -> Records.read(name, in, Format.JSON, null, notes, this::addJson);
      case TREC, CACM -> TextLines.read(name, in, this::readTags);
    }
  }

  private void addJson(String json) {
    Map<String, String> members = JsonText.members(json);
    add(members.getOrDefault("id", members.getOrDefault("_id", "")).strip(), members);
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
            fields.put(
                name, decoded(LABEL.matcher(text.toString().strip()).replaceFirst("").strip())));
    parts.clear();
    // Some tracks put letters before the number, as in AR26.
    add(fields.getOrDefault("id", "").replaceFirst("^[A-Za-z]+(?=\\d)", ""), fields);
  }

  /** Decodes character references, as in documents. One without its semicolon is text. */
  private static String decoded(String text) {
    return REFERENCE
        .matcher(text)
        .replaceAll(
            found -> Matcher.quoteReplacement(Parser.unescapeEntities(found.group(), true)));
  }

  private void add(String given, Map<String, String> fields) {
    if (given.isEmpty()) {
      throw new IllegalArgumentException("this topic has no id");
    }
    if (given.chars().anyMatch(Character::isWhitespace)) {
      throw new IllegalArgumentException("the id " + JsonText.quote(given) + " is not one word");
    }
    if (isNumbered() && !NUMBER.matcher(given).matches()) {
      throw new IllegalArgumentException(
          "the id "
              + JsonText.quote(given)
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
        "the topic " + id + " has no \"" + wanted.get(0) + "\"; " + CollectionAdvice.TOPIC_FIELD);
  }
}
