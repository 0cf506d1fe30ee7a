package io.annotative.experiments.internal.collection;

import io.annotative.experiments.internal.text.JsonText;
import io.annotative.experiments.internal.text.Vectors;
import io.annotative.ingest.BadInputException;
import io.annotative.ingest.Format;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Streams the documents of a collection, one at a time. */
public final class CollectionReader {
  /** Lucene sums a document's weights in an {@code int}, and both engines score in floats. */
  private static final int MAX_WEIGHT = 1 << 24;

  /**
   * What a collection's kind leaves open.
   *
   * @param fields the members to index beside the contents
   * @param encoding that of its files, or null to find it out
   */
  public record Options(List<String> fields, @Nullable Charset encoding) {}

  private final CollectionType type;
  private final Options options;
  private final Set<String> fieldsFound = new HashSet<>();
  private final Consumer<String> notes;
  private final SourceDocument.Sink sink;
  private long documents;
  private long empty;
  private long fractions;

  private CollectionReader(
      CollectionType type, Options options, Consumer<String> notes, SourceDocument.Sink sink) {
    this.options = options;
    this.type = type;
    this.notes = notes;
    this.sink = sink;
  }

  /**
   * Reads a file, a directory or an archive, and returns how many documents the sink got.
   *
   * @param notes takes what the user should know
   * @throws BadInputException if a document is bad, or there is none
   */
  public static long read(
      CollectionType type, Path input, Consumer<String> notes, SourceDocument.Sink sink)
      throws IOException {
    return read(type, input, new Options(List.of(), null), notes, sink);
  }

  /** The same, with options. */
  public static long read(
      CollectionType type,
      Path input,
      Options options,
      Consumer<String> notes,
      SourceDocument.Sink sink)
      throws IOException {
    CollectionReader reader = new CollectionReader(type, options, notes, sink);
    new InputFiles(type, notes, reader::readFile).visit(input);
    if (reader.empty > 0) {
      notes.accept("empty documents left out: " + reader.empty);
    }
    if (reader.fractions > 0) {
      notes.accept(
          "weights rounded down to whole numbers, as Anserini does: "
              + reader.fractions
              + "; "
              + CollectionAdvice.FRACTIONS
              + " fractions");
    }
    if (reader.documents == 0) {
      throw new BadInputException(input.toString(), 0, "no documents, when read as " + type);
    }
    for (String field : options.fields()) {
      if (!reader.fieldsFound.contains(field)) {
        notes.accept("no document has text in the field " + JsonText.quote(field));
      }
    }
    return reader.documents;
  }

  private void readFile(String name, InputStream in) throws IOException {
    boolean table = type == CollectionType.JSON && CollectionType.TSV.includes(name);
    Charset encoding = options.encoding();
    switch (table ? CollectionType.TSV : type) {
      case JSON, JSON_VECTOR ->
          Records.read(name, in, Format.JSON, encoding, notes, json -> add(ofJson(json)));
      case BEIR_FLAT, BEIR_MULTIFIELD ->
          Records.read(name, in, Format.JSON, encoding, notes, json -> add(ofBeir(json)));
      case CLEAN_TREC ->
          new VerbatimDocs(name, notes, doc -> add(Markup.ofCleanTrec(doc))).read(in, encoding);
      case TREC ->
          Records.read(name, in, Format.TREC, encoding, notes, doc -> add(Markup.ofTrec(doc)));
      case HTML ->
          Records.read(name, in, Format.HTML, encoding, notes, page -> add(ofHtml(name, page)));
      case TSV, MS_MARCO ->
          new TabRows(name, TabRows.Further.JOINED, notes)
              .read(in, encoding, (id, text) -> add(new SourceDocument(id, text, null, null)));
    }
  }

  private void add(SourceDocument document) throws IOException {
    if (document.id().isEmpty()) {
      throw new IllegalArgumentException("this document has no \"id\"");
    }
    if (document.indexed().isBlank()) {
      empty++;
    } else {
      sink.add(document);
      documents++;
    }
  }

  private static SourceDocument ofHtml(String name, String page) {
    String file = name.substring(name.lastIndexOf('/') + 1);
    String id = file.replaceFirst("(?i)\\.x?html?(\\.gz)?$", "");
    return new SourceDocument(id, Markup.ofHtml(page), null, page);
  }

  private SourceDocument ofJson(String json) {
    Map<String, String> members = JsonText.members(json);
    String id = Objects.toString(members.remove("id"), "").strip();
    String contents = members.remove("contents");
    String vector = null;
    if (type == CollectionType.JSON_VECTOR) {
      vector = wholeWeights(required("vector", members.remove("vector")));
      contents = contents != null ? contents : Objects.toString(members.remove("content"), "");
    }
    return new SourceDocument(
        id,
        required("contents", contents),
        vector,
        members.isEmpty() ? null : json,
        fields(members));
  }

  private SourceDocument ofBeir(String json) {
    Map<String, String> members = JsonText.members(json);
    String id = required("_id", members.get("_id")).strip();
    String text = required("text", members.get("text"));
    String title = type == CollectionType.BEIR_FLAT ? members.getOrDefault("title", "") : "";
    return new SourceDocument(
        id, title.isEmpty() ? text : title + "\n" + text, null, json, fields(members));
  }

  private Map<String, String> fields(Map<String, String> members) {
    Map<String, String> fields = new LinkedHashMap<>();
    for (String field : options.fields()) {
      String text = members.getOrDefault(field, "");
      if (!text.isBlank()) {
        fields.put(field, text);
        fieldsFound.add(field);
      }
    }
    return fields;
  }

  private static String required(String name, @Nullable String member) {
    if (member == null) {
      throw new IllegalArgumentException("this document has no \"" + name + "\"");
    }
    return member;
  }

  /** Returns the vector with its weights rounded down, or nothing if that leaves none. */
  private String wholeWeights(String vector) {
    StringJoiner whole = new StringJoiner(",", "{", "}").setEmptyValue("");
    Vectors.read(
        vector,
        (term, weight) -> {
          if (weight > MAX_WEIGHT) {
            throw new IllegalArgumentException(
                "the weight of " + JsonText.quote(term) + " is above the limit of " + MAX_WEIGHT);
          }
          fractions += weight == Math.floor(weight) ? 0 : 1;
          if (weight >= 1) {
            whole.add(JsonText.quote(term) + ":" + (int) weight);
          }
        });
    return whole.toString();
  }
}
