package io.annotative.benchmarks;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.Query;

/** Classes of ordinary queries, from a public list if the data folder has it, or else drawn. */
final class DropInQueries {
  private static final String LIST = "queries/search-benchmark-game.jsonl";
  private static final List<String> LISTED_CLASSES =
      List.of("term", "union", "intersection", "phrase");
  private static final int DRAWS_PER_CLASS = 30;
  private static final long SEED = 2025;

  private final QueryParser parser = new QueryParser(TextIndex.FIELD, new StandardAnalyzer());
  private final Map<String, List<Query>> classes = new LinkedHashMap<>();

  private DropInQueries() {}

  static Map<String, List<Query>> of(Setting setting, LeafReader reader)
      throws IOException, ParseException {
    DropInQueries queries = new DropInQueries();
    Path data = setting.data();
    if (data != null && Files.exists(data.resolve(LIST))) {
      setting.say("Queries: those of Search Benchmark, the Game; the terms are its unions' words");
      queries.read(data.resolve(LIST));
    } else {
      setting.say("Queries: " + DRAWS_PER_CLASS + " a class, drawn by a seed from frequency bands");
      queries.draw(new Bands(reader, TextIndex.FIELD, SEED));
    }
    return queries.classes;
  }

  private void add(String name, String query) throws ParseException {
    classes.computeIfAbsent(name, unused -> new ArrayList<>()).add(parser.parse(query));
  }

  private void draw(Bands bands) throws ParseException {
    for (Bands.Band band : Bands.Band.values()) {
      String suffix = ", " + band.name().toLowerCase(Locale.ROOT);
      for (int i = 0; i < DRAWS_PER_CLASS; i++) {
        List<String> words = bands.draw(band, 2);
        add("term" + suffix, bands.one(band));
        add("union" + suffix, String.join(" ", words));
        add("intersection" + suffix, String.join(" AND ", words));
        add("phrase" + suffix, '"' + String.join(" ", words) + '"');
      }
    }
  }

  /** Each line is an object with a query and then its tags, of which the first is its class. */
  private void read(Path file) throws IOException, ParseException {
    Set<String> terms = new LinkedHashSet<>();
    try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
      for (String query = ""; json.nextToken() != null; ) {
        String field = json.currentToken() == JsonToken.FIELD_NAME ? json.currentName() : "";
        if (field.equals("query")) {
          query = json.nextTextValue();
        } else if (field.equals("tags") && json.nextToken() == JsonToken.START_ARRAY) {
          String name = String.valueOf(json.nextTextValue());
          if (name.equals("term") || name.equals("union")) {
            terms.addAll(List.of(query.split(" ", -1)));
          }
          if (LISTED_CLASSES.contains(name) && !name.equals("term")) {
            add(name, query);
          }
        }
      }
    }
    for (String term : terms) {
      add("term", term);
    }
  }
}
