package io.annotative.index;

import io.annotative.Annotation;
import io.annotative.Value;
import io.annotative.internal.text.StoredText;
import io.annotative.query.Expr;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.store.ByteBuffersDataOutput;

/**
 * An index of one text, whose queries are features, words or {@code OVERLAPPING}, by brute force.
 */
final class ListedIndex implements IndexView {
  private final TreeMap<String, List<Annotation>> lists = new TreeMap<>();
  private final Set<String> phrases = new HashSet<>();
  private final StoredText text;

  int cursorsOpened;
  long hitsRead;

  ListedIndex(AnnotatedText content) throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    StoredText.write(content.data(), out);
    text = new StoredText(out.toArrayCopy(), 0);
  }

  ListedIndex with(String feature, long start, long end) {
    lists.computeIfAbsent(feature, name -> new ArrayList<>()).add(new Annotation(start, end));
    return this;
  }

  ListedIndex withPhrase(String phrase) {
    phrases.add(phrase);
    return this;
  }

  List<Annotation> all(Expr query) {
    if (query instanceof Expr.Filter filter) {
      List<Annotation> right = all(filter.right());
      return all(filter.left()).stream()
          .filter(a -> right.stream().anyMatch(b -> a.start() <= b.end() && b.start() <= a.end()))
          .toList();
    }
    if (query instanceof Expr.Text phrase) {
      return phrases.contains(phrase.text()) ? List.of(new Annotation(0, 0)) : List.of();
    }
    return lists.getOrDefault(((Expr.Feature) query).name(), List.of()).stream()
        .sorted(Comparator.comparingLong(Annotation::start).thenComparingLong(a -> -a.end()))
        .toList();
  }

  @Override
  public Hits hits(Expr query, long from, long to) {
    cursorsOpened++;
    Iterator<Annotation> rest =
        all(query).stream().filter(new Annotation(from, to)::contains).iterator();
    return new Hits() {
      private Annotation hit;

      @Override
      public boolean next() {
        hitsRead++;
        hit = rest.hasNext() ? rest.next() : null;
        return hit != null;
      }

      @Override
      public long start() {
        return hit.start();
      }

      @Override
      public long end() {
        return hit.end();
      }

      @Override
      public Value value() {
        return hit.value();
      }
    };
  }

  @Override
  public Features features(String prefix) {
    Iterator<String> rest = lists.keySet().stream().filter(n -> n.startsWith(prefix)).iterator();
    return new Features() {
      private String name;

      @Override
      public boolean next() {
        name = rest.hasNext() ? rest.next() : null;
        return name != null;
      }

      @Override
      public String name() {
        return name;
      }

      @Override
      public long count() {
        return lists.get(name).size();
      }
    };
  }

  @Override
  public String translate(long start, long end) {
    long first = Math.max(0, start);
    long last = Math.min(end, text.tokens() - 1);
    return first > last ? "" : text.readable((int) first, (int) last);
  }

  @Override
  public Words words() {
    return Words.standard();
  }

  @Override
  public long addressLimit() {
    return text.tokens();
  }

  @Override
  public long count(Expr query) {
    return all(query).size();
  }

  @Override
  public String explain(Expr query) {
    return query.toString();
  }

  @Override
  public boolean hasFeature(String name) {
    return lists.containsKey(name);
  }

  @Override
  public void close() {}
}
