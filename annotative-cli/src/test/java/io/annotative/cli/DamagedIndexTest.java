package io.annotative.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Mutations;
import io.annotative.Value;
import io.annotative.bridge.late.DocumentVersion;
import io.annotative.bridge.late.LateAnnotations;
import io.annotative.bridge.late.LayerUpdate;
import io.annotative.codec.AnnotatedField;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.codec.Span;
import io.annotative.store.Store;
import io.annotative.store.Transaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whatever befalls one file of an index, each command gives the right answer or says that the index
 * is damaged, and {@code check} finds what any of them finds. The test knows no file's layout.
 */
class DamagedIndexTest {
  private static final List<List<String>> READS =
      List.of(
          List.of("query", "<s> CONTAINING (w1 THEN w2*)", "--context", "2"),
          List.of("query", ": CONTAINING <big>", "--select", ":n: > 9", "--reverse"),
          List.of("query", ":n: OR \"w0 w1\"", "--stats"),
          List.of("query", ":tag:", "--group"),
          List.of("search", "w3 w17"),
          List.of("features", "--words"),
          List.of("export"));

  private static final List<List<String>> FIELD_READS =
      List.of(
          List.of("query", "<s> CONTAINING (w1 THEN w2*)", "--field=body", "--context=2"),
          List.of("query", "<pair> OR \"w0 w1\" OR <s>", "--field=body", "--stats"));

  @TempDir Path folder;

  /** Makes several segments, with erased records, late annotations and a ranking model. */
  private static void build(Path index, boolean lucene) {
    Random random = new Random(1);
    // A store keeps small segments in its manifest.
    for (int records : new int[] {lucene ? 400 : 8000, 20}) {
      StringBuilder lines = new StringBuilder();
      for (int i = 0; i < records; i++) {
        lines.append("{\"n\": ").append(random.nextInt(1000) / 4.0);
        lines.append(", \"tag\": \"t").append(random.nextInt(7)).append("\", \"text\": \"");
        for (int word = 0; word < 12; word++) {
          lines.append(word == 6 ? ". W" : " w").append(random.nextInt(1 + random.nextInt(60)));
        }
        lines.append("\"}\n");
      }
      Run.withInput(lines.toString(), "add", index, "-", "--again", "--lucene=" + lucene).output();
    }
    Run.of("annotate", index, "sentences", "--in", ":text:").output();
    Run.of("annotate", index, "terms", "--content", ":text:").output();
    Run.of("annotate", index, "query", ":n: > 200", "--as", "<big>").output();
    Run.of("erase", index, ": CONTAINING :n: < 9").output();
  }

  /**
   * A log that is cut short or torn at its end is what a crash leaves, and gives the state before
   * the lost commit. Damage before its last frame must be reported.
   */
  @Test
  void aDamagedLogGivesACommittedStateOrReportsTheDamage() throws IOException {
    Path live = folder.resolve("live");
    Path intact = folder.resolve("intact");
    Path index = folder.resolve("index");
    List<String> states = new ArrayList<>(List.of(""));
    try (Store store = Store.open(live)) {
      for (int i = 0; i < 3; i++) {
        try (Transaction transaction = store.begin()) {
          transaction.append("commit " + i);
          transaction.commit();
        }
        states.add(states.get(i) + "commit " + i + "\n");
      }
      Folders.copy(live, intact);
    }
    String log =
        Stream.of(FSDirectory.listAll(intact))
            .filter(name -> name.startsWith("log-"))
            .findAny()
            .orElseThrow();
    byte[] bytes = Files.readAllBytes(intact.resolve(log));
    int used = bytes.length;
    while (bytes[used - 1] == 0) {
      used--;
    }
    Folders.copy(intact, index);
    int reported = 0;
    for (int at = 0; at < used; at += 3) {
      Files.write(index.resolve(log), Arrays.copyOf(bytes, at));
      assertThat(Run.of("export", index).output()).as("cut at %d", at).isIn(states);
      byte[] flipped = bytes.clone();
      flipped[at] ^= (byte) (1 << (at % 8));
      Files.write(index.resolve(log), flipped);
      Run run = Run.of("export", index);
      if (reportsDamage(run)) {
        reported++;
      } else {
        assertThat(run.output()).as("flipped at %d", at).isEqualTo(states.get(2));
      }
    }
    assertThat(reported).isGreaterThan(used / 6);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachCommandIsRightOrReportsTheDamage(boolean lucene) throws IOException {
    Path intact = folder.resolve("intact");
    Path index = folder.resolve("index");
    build(intact, lucene);
    assertThat(FSDirectory.listAll(intact)).anyMatch(name -> name.matches("segment-.*|.*\\.anl"));
    List<Run> right = READS.stream().map(command -> run(command, intact)).toList();
    assertThat(right).allSatisfy(run -> assertThat(run.output().lines()).hasSizeGreaterThan(1));

    Random random = new Random(2);
    List<String> faults = new ArrayList<>();
    int noticed = 0;
    for (String name : FSDirectory.listAll(intact)) {
      byte[] bytes = Files.readAllBytes(intact.resolve(name));
      int trials = bytes.length == 0 ? 0 : Mutations.trials(lucene ? 2 : 12);
      for (int trial = 0; trial < trials; trial++) {
        IOUtils.rm(index);
        Folders.copy(intact, index);
        String what = name + " " + damage(index.resolve(name), bytes, random);
        boolean clean = run(List.of("check"), index).status() == 0;
        noticed += clean ? 0 : 1;
        compare(what, index, right, clean, faults);
        // A merge must not give wrong bytes a right checksum.
        if (trial % 2 == 0) {
          Run compacted = run(List.of("compact"), index);
          if (compacted.status() != 0 && !reportsDamage(compacted)) {
            faults.add(what + ", compact: " + compacted.err());
          }
          compare(what + ", compacted", index, right, clean, faults);
        }
      }
    }
    assertThat(faults).isEmpty();
    assertThat(noticed).isGreaterThan(20);
  }

  /**
   * Lucene reads its own postings and stored fields unverified. Damage to them may give a wrong
   * answer, as in the application itself, but never one that {@code check} passes.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFieldOfAnApplicationIsRightOrItsDamageIsFound(boolean ours) throws IOException {
    Path intact = folder.resolve("intact");
    Path index = folder.resolve("index");
    buildApplication(intact, ours);
    List<Run> right = FIELD_READS.stream().map(command -> run(command, intact)).toList();
    assertThat(right).allSatisfy(run -> assertThat(run.output().lines()).hasSizeGreaterThan(1));

    Random random = new Random(3);
    List<String> faults = new ArrayList<>();
    int reported = 0;
    for (String name : FSDirectory.listAll(intact)) {
      byte[] bytes = Files.readAllBytes(intact.resolve(name));
      boolean unverified =
          name.matches(".*\\.(fdt|fdx|dvd)")
              || (!ours && name.matches(".*\\.(tim|tip|doc|pos|pay)"));
      for (int trial = 0; bytes.length > 0 && trial < Mutations.trials(4); trial++) {
        IOUtils.rm(index);
        Folders.copy(intact, index);
        String what = name + " " + damage(index.resolve(name), bytes, random);
        boolean clean = run(List.of("check"), index).status() == 0;
        for (int i = 0; i < FIELD_READS.size(); i++) {
          List<String> command = FIELD_READS.get(i);
          Run run = Mutations.attempt(what, () -> run(command, index));
          reported += reportsDamage(run) ? 1 : 0;
          if (!run.equals(right.get(i))
              && (clean || !(run.status() == 0 ? unverified : reportsDamage(run)))) {
            faults.add(what + ", " + command + ": status " + run.status() + " " + run.err());
          }
        }
      }
    }
    assertThat(faults).isEmpty();
    assertThat(reported).isGreaterThan(20);
  }

  /** Makes an application's index, with stored text, spans, a late layer and a deletion. */
  private static void buildApplication(Path index, boolean ours) throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig().setUseCompoundFile(false).setMergePolicy(NoMergePolicy.INSTANCE);
    config.setCodec(ours ? AnnotativeCodec.forFields("body") : Codec.getDefault());
    try (Directory directory = FSDirectory.open(index);
        IndexWriter writer = new IndexWriter(directory, config)) {
      LayerUpdate pairs = new LayerUpdate("body", "pairs");
      for (Sample sample : Sample.batch(0).subList(0, 300)) {
        Span whole = new Span("<s>", 0, sample.text().length(), Value.of(sample.price()));
        writer.addDocument(
            List.of(
                new StringField("id", sample.id(), Field.Store.YES),
                new StoredField("body", sample.text()),
                new AnnotatedField("body", sample.text(), List.of(whole))));
        pairs.put(
            DocumentVersion.storing(new Term("id", sample.id()), "body", sample.text()),
            new LateAnnotations().add("<pair>", 1, 2, Value.of(sample.size())));
      }
      pairs.applyTo(writer);
      writer.deleteDocuments(new Term("id", Sample.batch(0).get(7).id()));
    }
  }

  private static void compare(
      String what, Path index, List<Run> right, boolean clean, List<String> faults) {
    for (int i = 0; i < READS.size(); i++) {
      Run run = run(READS.get(i), index);
      if (run.status() == 0 ? !run.equals(right.get(i)) : clean || !reportsDamage(run)) {
        faults.add(
            what
                + (clean ? ", which check passes, " : ", ")
                + READS.get(i)
                + ": "
                + (run.status() == 0 ? "a wrong answer " : "")
                + run.err());
      }
    }
  }

  private static boolean reportsDamage(Run run) {
    return run.status() == 1
        && run.err().lines().count() <= 2
        && run.err().matches("(?s)annotative: .*(corrupt|damaged|no such file).*");
  }

  private static String damage(Path file, byte[] intact, Random random) throws IOException {
    byte[] bytes = intact.clone();
    // Headers and footers are small, and have the most code that reads them.
    int near = random.nextInt(Math.min(bytes.length, 80));
    int at =
        List.of(
                near,
                bytes.length - 1 - near,
                random.nextInt(bytes.length),
                random.nextInt(bytes.length))
            .get(random.nextInt(4));
    switch (random.nextInt(10)) {
      case 0 -> {
        Files.delete(file);
        return "deleted";
      }
      case 1, 2 -> {
        Files.write(file, Arrays.copyOf(bytes, at));
        return "cut at " + at;
      }
      case 3, 4 -> {
        Arrays.fill(bytes, at, Math.min(bytes.length, at + 16), (byte) -random.nextInt(2));
        Files.write(file, bytes);
        return "overwritten from " + at;
      }
      default -> {
        bytes[at] ^= (byte) (1 << random.nextInt(8));
        Files.write(file, bytes);
        return "flipped at " + at;
      }
    }
  }

  private static Run run(List<String> command, Path index) {
    return Run.of(
        Stream.concat(Stream.of(command.get(0), index), command.stream().skip(1)).toArray());
  }
}
