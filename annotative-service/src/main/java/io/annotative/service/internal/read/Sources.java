package io.annotative.service.internal.read;

import io.annotative.Annotation;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.ingest.annotate.Annotators;
import io.annotative.internal.QueryScope;
import io.annotative.query.Expr;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Finds the file that a record came from. An index knows that only as a feature over the record, so
 * this looks among the features that could be paths. Threads may share it.
 */
final class Sources {
  /** Most sources start so, and no words do. The empty prefix comes last, and reads all names. */
  private static final List<String> PREFIXES = List.of("/", ".", "-", "");

  private static final Pattern OTHERS =
      Pattern.compile("(?s)[^/]*#(unit|run|edges|model=.*)|[^/.]*=[^/]*");

  private record Candidate(String name, long first) {}

  private final IndexView index;

  /** By prefix, the latest first; of those that start together, a file before its directory. */
  private final Map<String, List<Candidate>> candidates = new HashMap<>();

  Sources(IndexView index) {
    this.index = index;
  }

  /** Returns a record's source, or the empty string. */
  String of(Annotation record) throws IOException {
    for (String prefix : PREFIXES) {
      String found = over(record, prefix);
      if (!found.isEmpty()) {
        // The directory ./notes has the files notes/a and notes/b.
        String file = found.startsWith("./") ? over(record, found.substring(2) + "/") : "";
        return file.isEmpty() ? found : file;
      }
    }
    return "";
  }

  private String over(Annotation record, String prefix) throws IOException {
    for (Candidate candidate : candidates(prefix)) {
      if (candidate.first() <= record.start()) {
        Hits hits = index.hits(Expr.feature(candidate.name()), record.start(), record.end());
        if (hits.next() && hits.annotation().contains(record)) {
          return candidate.name();
        }
      }
    }
    return "";
  }

  private synchronized List<Candidate> candidates(String prefix) throws IOException {
    List<Candidate> found = candidates.get(prefix);
    if (found == null) {
      found = new ArrayList<>();
      Predicate<String> written = Annotators.written(index);
      for (IndexView.Features all = index.features(prefix); all.next(); ) {
        QueryScope.tick();
        Hits hits =
            mayBePath(all.name()) && !written.test(all.name())
                ? index.hits(Expr.feature(all.name()))
                : null;
        if (hits != null && hits.next()) {
          found.add(new Candidate(all.name(), hits.start()));
        }
      }
      found.sort(
          Comparator.comparingLong(Candidate::first)
              .thenComparingInt(candidate -> candidate.name().length())
              .reversed());
      if (!found.isEmpty() || PREFIXES.contains(prefix)) {
        candidates.put(prefix, found);
      }
    }
    return found;
  }

  private static boolean mayBePath(String name) {
    if (Words.isWord(name) || name.endsWith(":") || name.startsWith("<") || name.startsWith("@")) {
      return false;
    }
    // A model has a feature for each of its terms, so those are told without a pattern.
    int sign = Math.max(name.indexOf('#'), 0);
    return !name.startsWith("#tf=", sign)
        && !name.startsWith("#max=", sign)
        && !OTHERS.matcher(name).matches();
  }
}
