package io.annotative.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.annotative.benchmarks.ScaleTrial.Engine;
import io.annotative.text.Words;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Indexes and queries as many generated passages as MS MARCO has, and a tenth of them, in the
 * store, in Lucene with our codec, and in stock Lucene.
 */
final class ScaleBenchmark implements Benchmark {
  private static final int PASSAGES = 8_841_823;
  private static final int CHUNK = 10_000;
  private static final int TOPICS = 500;
  private static final int QUERIES_PER_CLASS = 60;

  /** The first passages of the file, and how many bytes they take in it. */
  private record Size(int passages, long bytes) {}

  @Override
  public void run(Setting setting) throws Exception {
    PassageSample sample = PassageSample.of(setting);
    setting.say("Passages: " + sample.description());
    setting.say(
        format(
            "Each engine has its own JVM, with a heap of %d MB. Heaps are live bytes, sampled.",
            Runtime.getRuntime().maxMemory() >> 20));
    List<String> failures = new ArrayList<>();
    Map<Engine, Properties> results = new EnumMap<>(Engine.class);
    Map<Engine, Properties> before = new EnumMap<>(Engine.class);
    for (Size size : generate(setting, sample)) {
      setting.say(format("%n%,d passages, %,.1f MB", size.passages(), (double) size.bytes() / 1e6));
      before.putAll(results);
      results.clear();
      for (Engine engine : Engine.values()) {
        Properties result = trial(setting, engine, size);
        if (result == null) {
          setting.say(format("%s: failed", engine.title));
          failures.add(engine.title + " failed on " + size.passages() + " passages");
        } else {
          results.put(engine, result);
          report(setting, engine, size, result);
          Properties tenth = before.get(engine);
          if (tenth != null) {
            reportGrowth(setting, engine, tenth, result);
          }
        }
      }
      failures.addAll(disagreements(results, size));
    }
    compare(setting, results);
    if (!failures.isEmpty()) {
      throw new IllegalStateException(String.join("; ", failures));
    }
  }

  /** Writes the passages and the queries, and returns the tenth and the whole. */
  private static List<Size> generate(Setting setting, PassageSample sample) throws IOException {
    PassageGenerator generator = new PassageGenerator(sample.passages(), sample.queries());
    int all = Math.max(10 * QUERIES_PER_CLASS, setting.scaled(PASSAGES));
    List<Size> sizes = new ArrayList<>();
    List<String> words = new ArrayList<>();
    Path file = setting.work().resolve(ScaleTrial.PASSAGES);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
      long bytes = 0;
      List<String> chunk = List.of();
      for (int id = 0; id < all; id++) {
        chunk = id % CHUNK == 0 ? generator.passages(id, Math.min(CHUNK, all - id)) : chunk;
        String text = chunk.get(id % CHUNK);
        byte[] line = (id + "\t" + text + "\n").getBytes(UTF_8);
        out.write(line);
        bytes += line.length;
        if (words.size() < QUERIES_PER_CLASS) {
          neighbours(text).limit(1).forEach(words::add);
        }
        if (id + 1 == all / 10 || id + 1 == all) {
          sizes.add(new Size(id + 1, bytes));
        }
      }
    }
    Files.write(setting.work().resolve(ScaleTrial.WORDS), words);
    Files.write(setting.work().resolve(ScaleTrial.TOPICS), sample.queries().subList(0, TOPICS));
    return sizes;
  }

  /** Returns the runs of different words, not led by a stop word, that can make a query. */
  private static Stream<String> neighbours(String text) {
    List<String> words = Words.standard().split(text);
    return Stream.iterate(0, i -> i + StructuralClass.WORDS <= words.size(), i -> i + 1)
        .map(i -> words.subList(i, i + StructuralClass.WORDS))
        .filter(run -> PassageGenerator.isContent(run.get(0)))
        .filter(run -> Set.copyOf(run).size() == run.size())
        .map(run -> String.join(" ", run))
        .filter(run -> run.matches("[a-z ]+"));
  }

  /** Runs a {@link ScaleTrial} with this JVM's options. It returns null if that fails. */
  private static @Nullable Properties trial(Setting setting, Engine engine, Size size)
      throws IOException, InterruptedException {
    Path work = setting.work();
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> Stream.of("-X", "--", "-Dannotative.").anyMatch(option::startsWith))
        .forEach(command::add);
    command.addAll(
        List.of(
            "-XX:+ExitOnOutOfMemoryError",
            "-cp",
            System.getProperty("java.class.path"),
            ScaleTrial.class.getName(),
            work.toString(),
            Double.toString(setting.scale()),
            engine.name(),
            Integer.toString(size.passages())));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    try {
      process.getInputStream().transferTo(System.err);
      if (process.waitFor() != 0) {
        return null;
      }
      try (Reader in = Files.newBufferedReader(work.resolve(ScaleTrial.RESULTS))) {
        Properties result = new Properties();
        result.load(in);
        return result;
      }
    } finally {
      process.destroyForcibly();
      IOUtils.rm(work.resolve(ScaleTrial.INDEX));
    }
  }

  private static void report(Setting setting, Engine engine, Size size, Properties result) {
    setting.say(
        format(
            "%s: indexed in %.1f s; %,.1f MB, %.2f times the input; largest file %,.1f MB",
            engine.title,
            number(result, "seconds"),
            number(result, "bytes") / 1e6,
            number(result, "bytes") / (double) size.bytes(),
            number(result, "largest") / 1e6));
    setting.say(
        format(
            "  heap: at most %.0f MB while indexing, %.0f MB after searching",
            number(result, "indexing heap") / 1e6, number(result, "searching heap") / 1e6));
    List<String> times =
        engine.classes().stream()
            .map(kind -> format("%s %.3f", kind, number(result, kind)))
            .toList();
    setting.say("  ms: " + String.join("; ", times));
  }

  private static void reportGrowth(
      Setting setting, Engine engine, Properties tenth, Properties whole) {
    List<String> factors =
        Stream.concat(Stream.of("seconds", "bytes", "indexing heap"), engine.classes().stream())
            .map(key -> format("%s %.1f", key, number(whole, key) / number(tenth, key)))
            .toList();
    setting.say("  times those of a tenth: " + String.join("; ", factors));
  }

  /** Compares each engine's scores and counts with stock Lucene's. */
  private static List<String> disagreements(Map<Engine, Properties> results, Size size) {
    List<String> found = new ArrayList<>();
    results.forEach(
        (engine, result) -> {
          for (String kind : engine.classes()) {
            Properties peer = results.get(Engine.peer(kind));
            if (peer != null && !answers(result, kind).equals(answers(peer, kind))) {
              found.add(
                  format(
                      "%s and Lucene differ in %s on %d passages",
                      engine.title, kind, size.passages()));
            }
          }
        });
    return found;
  }

  private static void compare(Setting setting, Map<Engine, Properties> results) {
    if (results.size() < Engine.values().length) {
      return;
    }
    Table table = new Table(setting, "ms", "Lucene");
    for (Engine engine : List.of(Engine.STORE, Engine.CODEC)) {
      for (String kind : engine.classes()) {
        table.row(
            engine.name().toLowerCase(Locale.ROOT) + ", " + kind,
            number(requireNonNull(results.get(engine)), kind),
            number(requireNonNull(results.get(Engine.peer(kind))), kind));
      }
    }
    table.finish();
  }

  private static String answers(Properties result, String kind) {
    return requireNonNull(result.getProperty(kind + " answers"));
  }

  private static double number(Properties result, String key) {
    return Double.parseDouble(result.getProperty(key));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
