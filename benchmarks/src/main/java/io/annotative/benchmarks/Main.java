package io.annotative.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;

/** The entry point of {@code benchmarks/run NAME [--data DIR]}. */
public final class Main {
  private static final SortedMap<String, Benchmark> BENCHMARKS = new TreeMap<>();

  static {
    BENCHMARKS.put("application", new ApplicationBenchmark(false));
    BENCHMARKS.put("stock", new ApplicationBenchmark(true));
    BENCHMARKS.put("structural", new StructuralBenchmark());
    BENCHMARKS.put("dropin", new DropInBenchmark());
    BENCHMARKS.put("late", new LateBenchmark());
    BENCHMARKS.put("json", new JsonBenchmark());
    BENCHMARKS.put("corpus", new CorpusBenchmark(null));
    BENCHMARKS.put("nested", new NestedBenchmark(null, null));
    BENCHMARKS.put("transactions", new TransactionsBenchmark());
    BENCHMARKS.put("scale", new ScaleBenchmark());
    BENCHMARKS.put("bm25", new Bm25Benchmark());
    BENCHMARKS.put("vectors", new VectorsBenchmark());
    BENCHMARKS.put("evolving", new EvolvingBenchmark(Path.of("evolving.svg")));
  }

  private Main() {}

  public static void main(String[] args) throws Exception {
    Benchmark benchmark = args.length == 0 ? null : BENCHMARKS.get(args[0]);
    Path data = null;
    double scale = 1;
    Path keep = null;
    NestedBenchmark.Part only = null;
    boolean nested = benchmark instanceof NestedBenchmark;
    boolean corpus = benchmark instanceof CorpusBenchmark;
    boolean understood = args.length % 2 == 1;
    for (int i = 1; understood && i < args.length; i += 2) {
      if (args[i].equals("--data")) {
        data = Path.of(args[i + 1]);
      } else if (args[i].equals("--scale") && args[i + 1].matches("\\d*\\.?\\d+")) {
        scale = Double.parseDouble(args[i + 1]);
      } else if ((nested || corpus) && args[i].equals("--keep")) {
        keep = Path.of(args[i + 1]);
      } else if (nested && args[i].equals("--only") && args[i + 1].matches("indexing|queries")) {
        only = NestedBenchmark.Part.valueOf(args[i + 1].toUpperCase(Locale.ROOT));
      } else {
        understood = false;
      }
    }
    if (benchmark == null || !understood) {
      System.err.println(
          "usage: benchmarks/run "
              + String.join("|", BENCHMARKS.keySet())
              + " [--data DIR] [--scale X]");
      System.err.println("nested also takes [--keep DIR] [--only indexing|queries]");
      System.err.println("corpus also takes [--keep DIR]");
      System.exit(2);
      return;
    }
    if (data != null && !Files.isDirectory(data)) {
      System.err.println("benchmarks: " + data + " is not a directory");
      System.exit(1);
    }
    if (nested) {
      benchmark = new NestedBenchmark(keep, only);
    } else if (corpus) {
      benchmark = new CorpusBenchmark(keep);
    }
    Path work = Files.createTempDirectory("annotative-benchmark");
    try {
      System.out.printf(
          "Java %s, Lucene %s, %d cores%n",
          Runtime.version(), Version.LATEST, Runtime.getRuntime().availableProcessors());
      benchmark.run(new Setting(data, work, scale, System.out));
    } finally {
      IOUtils.rm(work);
    }
  }
}
