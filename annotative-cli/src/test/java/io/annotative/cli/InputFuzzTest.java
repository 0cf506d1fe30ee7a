package io.annotative.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Mutations;
import io.annotative.experiments.internal.collection.CollectionReader;
import io.annotative.experiments.internal.collection.CollectionType;
import io.annotative.experiments.internal.collection.TopicFormat;
import io.annotative.experiments.internal.collection.TopicReader;
import io.annotative.experiments.internal.eval.Evaluation;
import io.annotative.experiments.internal.eval.Judgments;
import io.annotative.experiments.internal.eval.Metric;
import io.annotative.experiments.internal.eval.RunFile;
import io.annotative.experiments.internal.eval.TrecEval;
import io.annotative.ingest.BadInputException;
import io.annotative.ingest.Format;
import io.annotative.ingest.Loader;
import io.annotative.ingest.annotate.Annotator;
import io.annotative.ingest.annotate.Annotators;
import io.annotative.ingest.annotate.DateOrder;
import io.annotative.query.Expr;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files that commands other than {@code add} read are soon read, or refused by name. */
class InputFuzzTest {
  private static final List<String> PIECES =
      List.of(
          "\t",
          " ",
          "\n",
          "\r",
          "\0",
          "\"",
          "\\",
          "{",
          "}",
          "[",
          "{\"a\":",
          "<",
          ">",
          "</",
          "<top>",
          "<num>",
          "<DOC>",
          "<TEXT>",
          "<DOCNO>",
          "&",
          "-",
          ".",
          "0",
          "99999999999",
          "e999",
          "NaN",
          "null",
          "\uFEFF",
          "𝒜");

  private static final String JUDGMENTS = "1 0 a 1\n1 0 b 0\n2 0 a 3\n";
  private static final String RUN = "1 Q0 a 1 2.5 t\n1 Q0 b 2 1e-3 t\n2 Q0 c 1 -1 t\n";

  @TempDir Path folder;

  private interface Reader {
    void read(Path file) throws IOException;
  }

  private void fuzz(String name, String sample, Reader reader) throws IOException {
    byte[] intact = sample.getBytes(UTF_8);
    Path file = Files.write(folder.resolve(name), intact);
    reader.read(file);
    for (int seed = 0; seed < Mutations.trials(150); seed++) {
      Random random = new Random(seed);
      Files.write(
          file,
          seed % 50 == 0
              ? Mutations.stretched(intact, PIECES, 100_000, random)
              : Mutations.of(intact, PIECES, random));
      String refusal = Mutations.attempt(name + ", seed " + seed, () -> refusal(reader, file));
      if (refusal != null) {
        assertThat(refusal)
            .contains(name)
            .doesNotContain("Exception", "JsonReadFeature")
            .hasSizeLessThan(1000);
      }
    }
  }

  private static String refusal(Reader reader, Path file) throws IOException {
    try {
      reader.read(file);
      return null;
    } catch (BadInputException e) {
      return e.getMessage();
    }
  }

  @Test
  void topics() throws IOException {
    Map<TopicFormat, String> samples =
        Map.of(
            TopicFormat.TSV_INT, "1\tlow tide\n2\tmoon\n",
            TopicFormat.TSV_STRING, "a\tlow tide\nb\tmoon\n",
            TopicFormat.TREC,
                "<top>\n<num> Number: 1\n<title> Topic: tide\n<desc> Description:\nlow\n</top>\n",
            TopicFormat.CACM, "<DOC>\n<DOCNO> 1 </DOCNO>\nlow tide\n</DOC>\n",
            TopicFormat.JSON_STRING,
                "{\"id\": \"a\", \"title\": \"tide\"}\n{\"id\": 2, \"title\": \"\\u00e9\"}\n");
    for (Map.Entry<TopicFormat, String> sample : samples.entrySet()) {
      TopicFormat format = sample.getKey();
      fuzz(
          format + ".txt",
          sample.getValue(),
          file -> TopicReader.read(file, format, List.of("title"), note -> {}));
    }
  }

  @Test
  void collections() throws IOException {
    Map<CollectionType, String> samples =
        Map.of(
            CollectionType.JSON_VECTOR,
                "{\"id\": \"a\", \"contents\": \"x\", \"vector\": {\"tide\": 2.5, \"\": 1}}\n",
            CollectionType.TREC,
                "<DOC><DOCNO> a </DOCNO><HL>low &amp; high</HL><TEXT><P>tide</TEXT></DOC>\n",
            CollectionType.TSV, "a\tlow \"tide\nb\tmoon\n");
    for (Map.Entry<CollectionType, String> sample : samples.entrySet()) {
      CollectionType type = sample.getKey();
      fuzz(
          type + ".txt",
          sample.getValue(),
          file -> CollectionReader.read(type, file, note -> {}, document -> {}));
    }
  }

  @Test
  void judgmentsAndRuns() throws IOException {
    Path judgments = Files.writeString(folder.resolve("intact.qrels"), JUDGMENTS);
    Path run = Files.writeString(folder.resolve("intact.run"), RUN);
    fuzz("qrels", JUDGMENTS, file -> evaluate(file, run));
    fuzz("trec.run", RUN, file -> evaluate(judgments, file));
    fuzz("msmarco.run", "1\ta\t1\n1\tb\t2\n2\ta\t1\n", file -> evaluate(judgments, file));
  }

  private static void evaluate(Path judgments, Path run) throws IOException {
    List<Metric> metrics = Metric.parse(List.of("all_trec", "judged.10"), TrecEval.V10);
    Evaluation.Lines lines =
        new Evaluation(metrics, true, 1000, 1, false, TrecEval.V10)
            .of(Judgments.read(judgments), RunFile.read(run));
    assertThat(lines.summary())
        .noneMatch(line -> !line.startsWith("runid") && line.matches("(?i).*\t-?(nan|inf)\\w*"));
  }

  @Test
  void annotations() throws IOException {
    try (Store store = Store.open(folder.resolve("store"))) {
      try (Transaction transaction = store.begin()) {
        transaction.append("one two three four five");
        transaction.commit();
      }
      String lines =
          """
          {"feature": "<a>", "start": 0, "end": 2.0, "value": -1.5, "x": [{}]}
          {"start": 1, "end": 4, "value": true}
          """;
      fuzz(
          "spans.jsonl",
          lines,
          file -> {
            try (InputStream in = Files.newInputStream(file);
                Transaction transaction = store.begin()) {
              Annotators.file(file.toString(), in, "<b>").annotate(transaction);
            }
          });
    }
  }

  @Test
  void datesAndSentences() throws IOException {
    String lines =
        """
          2007-05-25T19:30:28.5+01:00
          Fri May 25th 19:30:28 UTC 2007
          25/05/07
          2007-W21-5
          2007年5月25日
          1180121428000
          Dr. A. Tern left (at 3.5 p.m.)! "Why?" 東京。 Go...
          """;
    Loader loader =
        Loader.standard()
            .withFormat(Format.TSV)
            .withDelimiter('\t')
            .withColumns(List.of("a"))
            .withDecimalMark('.')
            .withSkipBad(true);
    try (Store store = Store.open(folder.resolve("store"))) {
      try (Transaction transaction = store.begin()) {
        fuzz("cells", lines, file -> loader.load(file, transaction));
        transaction.commit();
      }
      Expr cells = Expr.feature(":a:");
      for (Annotator annotator :
          List.of(Annotators.dates(cells, DateOrder.DAY_FIRST), Annotators.sentences(cells))) {
        assertThat(annotator.run(store).spans()).isGreaterThan(150);
      }
    }
  }
}
