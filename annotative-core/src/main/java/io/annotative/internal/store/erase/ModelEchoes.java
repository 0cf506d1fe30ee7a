package io.annotative.internal.store.erase;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.annotative.Annotation;
import io.annotative.Hopper;
import io.annotative.Value;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.query.plan.IndexLists;
import io.annotative.internal.rank.Ids;
import io.annotative.internal.rank.ModelFeatures;
import io.annotative.internal.rank.ModelSettings;
import io.annotative.internal.rank.UnitTexts;
import io.annotative.query.Expr;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Takes erased text out of one ranking model, without the model's extractor, which only its own
 * program may have.
 *
 * <p>A unit is <em>stale</em> if some of it was erased after its statistics were made. It keeps the
 * terms that the rest of its text spells: "tide" if a word starts so. A stem may differ in its last
 * letter, as "citi" does, if an intact unit has it too. The other terms go, and the unit is marked
 * so that the model counts as behind until it is annotated again.
 */
final class ModelEchoes {
  /** With its set of words, a unit's text takes about this many bytes a character. */
  private static final int BYTES_PER_CHAR = 16;

  /** What is left of a stale unit. */
  private record Remains(String folded, NavigableSet<String> words) {
    boolean hasWordStarting(String start) {
      String word = words.ceiling(start);
      return word != null && word.startsWith(start);
    }
  }

  private final Sweep sweep;
  private final IndexView view;
  private final IndexLists index;
  private final ModelFeatures features;
  private final UnitTexts texts;
  private final List<Annotation> stale = new ArrayList<>();
  private final Set<Long> staleStarts = new HashSet<>();
  private final Map<String, Long> deletedOfTerm = new HashMap<>();
  private final Set<Long> thinned = new HashSet<>();

  ModelEchoes(Sweep sweep, IndexLists index, ModelFeatures features) throws IOException {
    this.sweep = sweep;
    this.view = sweep.view();
    this.index = index;
    this.features = features;
    this.texts = new UnitTexts(view, index, requireNonNull(ModelSettings.read(view, features)));
  }

  void delete() throws IOException {
    surveyUnits();
    long maxChars = Runtime.getRuntime().maxMemory() / 8 / BYTES_PER_CHAR;
    for (int next = 0; next < stale.size(); ) {
      NavigableMap<Long, Remains> batch = new TreeMap<>();
      for (long chars = 0; next < stale.size() && chars < maxChars; next++) {
        String text = texts.content(stale.get(next));
        batch.put(
            stale.get(next).start(),
            new Remains(fold(text), new TreeSet<>(view.words().split(text))));
        chars += BYTES_PER_CHAR + text.length();
      }
      deleteTerms(batch);
    }
    deleteMaxima();
  }

  /** Finds the stale units, and renews the ids in partly erased records. */
  private void surveyUnits() throws IOException {
    Hopper records = index.hopper(Expr.feature(FeatureNames.RECORD));
    Hopper cut = index.hopper(Expr.feature(features.cut()));
    for (Hits units = view.hits(Expr.feature(features.unit())); units.next(); ) {
      Annotation unit = units.annotation();
      Annotation record = records.rho(unit.end());
      Annotation around = record.contains(unit) ? record : unit;
      if (!index.hasGap(around.start(), around.end())) {
        continue;
      }
      boolean ranked = !index.hasGap(unit.start(), unit.start());
      renewId(unit, ranked);
      if (ranked && index.hasGap(unit.start(), unit.end())) {
        Annotation known = cut.tau(unit.start());
        if (known.start() != unit.start()
            || known.value().longValue() != texts.content(unit).length()) {
          stale.add(unit);
          staleStarts.add(unit.start());
        }
      }
    }
  }

  /** A unit whose first address is erased has lost all of its id but the first part. */
  private void renewId(Annotation unit, boolean ranked) throws IOException {
    long at = unit.start();
    String id = texts.id(unit);
    long[] chunks = Ids.encode(id.getBytes(UTF_8).length > Ids.MAX_BYTES ? Long.toString(at) : id);
    if (unit.value().longValue() != chunks[0]) {
      sweep.annotate(features.unit(), at, unit.end(), Value.of(chunks[0]));
    }
    if (!ranked) {
      return;
    }
    for (int i = 1; ; i++) {
      Hits stored = view.hits(Expr.feature(features.id(i)), at, at);
      boolean present = stored.next();
      if (i < chunks.length) {
        if (!present || stored.value().longValue() != chunks[i]) {
          sweep.annotate(features.id(i), at, at, Value.of(chunks[i]));
        }
      } else if (present) {
        sweep.delete(features.id(i), at, at);
      } else {
        break;
      }
    }
  }

  private void deleteTerms(NavigableMap<Long, Remains> units) throws IOException {
    String prefix = features.term("");
    for (IndexView.Features terms = view.features(prefix); sweep.next(terms); ) {
      String feature = terms.name();
      String term = feature.substring(prefix.length());
      Hits postings = view.hits(Expr.feature(feature), units.firstKey(), units.lastKey());
      for (Long at = units.firstKey();
          at != null && postings.advance(at);
          at = units.higherKey(postings.start())) {
        long unit = postings.start();
        Remains remains = units.get(unit);
        if (remains != null && !spells(remains, term)) {
          sweep.delete(feature, unit, unit);
          deletedOfTerm.merge(term, 1L, Long::sum);
          if (thinned.add(unit)) {
            sweep.annotate(features.cut(), unit, unit, ModelFeatures.THINNED);
          }
        }
      }
    }
  }

  private boolean spells(Remains remains, String term) throws IOException {
    if (!Words.isWord(term) || view.words().split(term).size() != 1) {
      return remains.folded().contains(fold(term));
    }
    String word = view.words().feature(term);
    return remains.hasWordStarting(word)
        || (word.length() > 3
            && remains.hasWordStarting(word.substring(0, word.length() - 1))
            && isInIntactUnit(term));
  }

  private boolean isInIntactUnit(String term) throws IOException {
    for (Hits postings = view.hits(Expr.feature(features.term(term))); postings.next(); ) {
      if (!staleStarts.contains(postings.start())) {
        return true;
      }
    }
    return false;
  }

  /** A term's maxima span many units, and so outlast the last of its postings. */
  private void deleteMaxima() throws IOException {
    String prefix = features.maxima("");
    for (IndexView.Features maxima = view.features(prefix); sweep.next(maxima); ) {
      String term = maxima.name().substring(prefix.length());
      if (view.count(Expr.feature(features.term(term))) == deletedOfTerm.getOrDefault(term, 0L)) {
        sweep.delete(maxima.name(), 0, view.addressLimit());
      }
    }
  }

  private static String fold(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
