package io.annotative.internal.query.pattern;

import io.annotative.internal.QueryScope;
import io.annotative.query.InvalidQueryException;
import io.annotative.query.TermPattern;
import io.annotative.text.Words;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.lucene.index.AutomatonTermsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Operations;
import org.jspecify.annotations.Nullable;

/**
 * The names that fit a folded pattern, in any dictionary. Telling words from other features is left
 * to the dictionary's owner. Threads may share it.
 */
public final class TermSet {
  /** The most terms that a pattern may stand for, unless the query's context has a limit. */
  private static final long MAX_TERMS = 1_000_000;

  /** Every segment, thread and part of a query meets the same node, and so compiles it once. */
  private static final Map<TermPattern, TermSet> OF_NODES = new WeakHashMap<>();

  private final WeakReference<TermPattern> node;
  private final Words words;
  private final TermPattern.Kind kind;
  private final boolean forFeatures;
  private final String folded;
  private final int edits;
  private final String label;
  private volatile @Nullable CompiledAutomaton compiled;

  private TermSet(TermPattern pattern, Words words) {
    this.node = new WeakReference<>(pattern);
    this.words = words;
    this.kind = pattern.kind();
    this.forFeatures = pattern.isForFeatures();
    this.folded = PatternFolding.of(pattern, words.featurizer()::feature);
    this.edits = pattern.edits();
    this.label = label(pattern);
  }

  /** Returns the set of a node in an index with these words. It is compiled on first use. */
  public static TermSet of(TermPattern pattern, Words words) {
    TermSet known;
    synchronized (OF_NODES) {
      known = OF_NODES.get(pattern);
    }
    if (known == null || !known.node.refersTo(pattern) || !known.words.equals(words)) {
      known = new TermSet(pattern, words);
      synchronized (OF_NODES) {
        OF_NODES.remove(pattern);
        OF_NODES.put(pattern, known);
      }
    }
    return known;
  }

  private static String label(TermPattern pattern) {
    return switch (pattern.kind()) {
      case WILDCARD, FEATURE_WILDCARD -> pattern.pattern();
      case REGEX, FEATURE_REGEX -> "/" + pattern.pattern() + "/";
      case FUZZY -> pattern.pattern() + "~" + pattern.edits();
    };
  }

  /** Returns what messages and plans call it. */
  public String label() {
    return label;
  }

  public boolean isForFeatures() {
    return forFeatures;
  }

  /** Returns a text that two sets share only if the same names fit them. */
  public String key() {
    return kind + " " + edits + " " + folded;
  }

  /** Returns the pattern as the dictionary would spell it. */
  public String folded() {
    return folded;
  }

  /** Refuses a pattern that is malformed or too costly, whatever the index holds. */
  public void check() {
    if (kind != TermPattern.Kind.FUZZY) {
      automaton();
    }
  }

  public CompiledAutomaton automaton() {
    CompiledAutomaton known = compiled;
    if (known == null) {
      known = PatternAutomata.compile(kind, folded, edits, label);
      compiled = known;
      QueryScope.check();
    }
    return known;
  }

  public ByteRunAutomaton matcher() {
    return automaton().runAutomaton;
  }

  /** Returns the terms that fit. */
  public TermsEnum in(Terms dictionary) throws IOException {
    return dictionary.intersect(automaton(), null);
  }

  /** Returns the terms that fit, by seeking past those that cannot. */
  public TermsEnum in(TermsEnum dictionary) {
    return new AutomatonTermsEnum(dictionary, automaton());
  }

  /** Returns some ASCII characters with which every name that fits begins. */
  public String prefix() {
    BytesRef shared = Operations.getCommonPrefixBytesRef(automaton().automaton);
    StringBuilder ascii = new StringBuilder();
    for (int i = 0; i < shared.length && shared.bytes[shared.offset + i] > 0; i++) {
      ascii.append((char) shared.bytes[shared.offset + i]);
    }
    return ascii.toString();
  }

  /** Tells whether a name fits, and does not read as a word. */
  public boolean fitsFeature(String name) {
    BytesRef bytes = new BytesRef(name);
    return matcher().run(bytes.bytes, bytes.offset, bytes.length)
        && (!Words.isWord(name) || isUnfolded(name));
  }

  /** Tells whether a name has a capital that folding would have taken from a word. */
  public boolean isUnfolded(String name) {
    return name.codePoints()
        .filter(Character::isUpperCase)
        .mapToObj(Character::toString)
        .anyMatch(capital -> !words.featurizer().feature(capital).equals(capital));
  }

  /** Refuses to go on if the pattern has been found to stand for too many terms. */
  public void checkExpansion(long terms) {
    QueryScope.checkExpansion(label, terms);
    if (terms > MAX_TERMS && !QueryScope.limitsExpansion()) {
      throw new InvalidQueryException(
          label + " stands for more than the limit of " + MAX_TERMS + " terms");
    }
  }
}
