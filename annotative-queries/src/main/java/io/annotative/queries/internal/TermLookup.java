package io.annotative.queries.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.internal.Compounds;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.QueryScope;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * What a segment holds for each term of a query.
 *
 * @param <T> what is made of a term
 */
final class TermLookup<T> {
  /** Makes something of the term that a dictionary stands on. */
  interface Opener<T> {
    /** Returns null to leave the term out. {@code prefix} is the one that led here, if any. */
    @Nullable T open(TermsEnum dictionary, @Nullable String prefix) throws IOException;
  }

  private final Map<String, T> exact = new HashMap<>();
  private final Map<String, List<T>> nested = new HashMap<>();
  private final Map<String, List<T>> prefixed = new HashMap<>();

  /** Does something with the term that a dictionary stands on. */
  interface Visitor {
    void visit(TermsEnum dictionary) throws IOException;
  }

  /** Visits each of the query's terms that the dictionary has. */
  static void visit(TermsEnum dictionary, QueryTerms query, Visitor visitor) throws IOException {
    Opener<Visitor> keepingNothing =
        (at, prefix) -> {
          visitor.visit(at);
          return null;
        };
    var unused = new TermLookup<>(dictionary, query, keepingNothing);
  }

  TermLookup(TermsEnum dictionary, QueryTerms query, Opener<T> opener) throws IOException {
    for (String name : query.exact) {
      addExact(name, dictionary, opener);
    }
    if (!query.phrases().isEmpty() && addExact(Compounds.ANY, dictionary, opener)) {
      for (List<String> words : query.phrases()) {
        Compounds.forEachRun(words, (from, to, name) -> addExact(name, dictionary, opener));
      }
    }
    for (String name : query.nested) {
      List<T> levels = new ArrayList<>(1);
      // Spans go to the first level that takes them, so the levels' numbers have no gaps.
      for (int i = 0; dictionary.seekExact(new BytesRef(FeatureNames.level(name, i))); i++) {
        addOpened(opener.open(dictionary, null), levels);
      }
      nested.put(name, levels);
    }
    for (String prefix : query.prefixes) {
      List<T> words = new ArrayList<>();
      BytesRef bytes = new BytesRef(prefix);
      BytesRef term =
          dictionary.seekCeil(bytes) == TermsEnum.SeekStatus.END ? null : dictionary.term();
      String pattern = prefix + "*";
      for (long count = 0;
          term != null && StringHelper.startsWith(term, bytes);
          term = dictionary.next()) {
        if (query.isWord(new String(term.bytes, term.offset, term.length, UTF_8))) {
          count++;
          addOpened(opener.open(dictionary, prefix), words);
        }
        QueryScope.checkExpansion(pattern, count);
      }
      prefixed.put(prefix, words);
    }
  }

  /** Tells whether the dictionary has the term. */
  private boolean addExact(String name, TermsEnum dictionary, Opener<T> opener) throws IOException {
    QueryScope.tick();
    if (!dictionary.seekExact(new BytesRef(name))) {
      return false;
    }
    T found = exact.containsKey(name) ? null : opener.open(dictionary, null);
    if (found != null) {
      exact.put(name, found);
    }
    return true;
  }

  private void addOpened(@Nullable T opened, List<T> to) {
    if (opened != null) {
      to.add(opened);
    }
  }

  List<T> all() {
    List<T> all = new ArrayList<>(exact.values());
    nested.values().forEach(all::addAll);
    prefixed.values().forEach(all::addAll);
    return all;
  }

  @Nullable T exact(String name) {
    return exact.get(name);
  }

  List<T> levels(String feature) {
    return nested.getOrDefault(feature, List.of());
  }

  List<T> prefixed(String prefix) {
    return prefixed.getOrDefault(prefix, List.of());
  }
}
