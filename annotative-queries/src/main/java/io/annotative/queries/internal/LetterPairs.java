package io.annotative.queries.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.annotative.codec.internal.IndexedTerms;
import io.annotative.internal.QueryScope;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Which characters follow which in a dictionary's terms. That leaves a few hundred spellings within
 * one edit of a word, and a hash table is asked for those in less time than an automaton takes to
 * walk the dictionary. Threads may share it.
 */
final class LetterPairs {
  private static final int MAX_LETTERS = 512;

  /** Past this many spellings, the automaton is quicker. */
  private static final int MAX_SPELLINGS = 2000;

  /** A walk with an automaton costs about as much as reading so many terms. */
  private static final int WALK = 4000;

  /** Stands before a term's first character and after its last. */
  private static final int EDGE = 0;

  private static final int UNKNOWN = -1;

  private final Map<Integer, Integer> numbers = new HashMap<>();
  private final List<Integer> letters = new ArrayList<>(List.of(UNKNOWN));

  /** By a character's number, those that follow it somewhere, and those that precede it. */
  private final BitSet[] after = new BitSet[MAX_LETTERS];

  private final BitSet[] before = new BitSet[MAX_LETTERS];
  private final boolean complete;

  LetterPairs(TermsEnum dictionary) throws IOException {
    Arrays.setAll(after, unused -> new BitSet());
    Arrays.setAll(before, unused -> new BitSet());
    BytesRef term = dictionary.next();
    while (term != null && add(new String(term.bytes, term.offset, term.length, UTF_8))) {
      QueryScope.tick();
      term = dictionary.next();
    }
    this.complete = term == null;
  }

  /** Returns those of a field with a table of terms, once fuzzy words have paid for them. */
  static @Nullable LetterPairs of(Terms field) throws IOException {
    return field instanceof IndexedTerms own && !own.isOld()
        ? own.cache()
            .get(
                field,
                LetterPairs.class,
                WALK,
                field.size(),
                MAX_LETTERS * 256L,
                () -> new LetterPairs(field.iterator()))
        : null;
  }

  /** Returns false if there are too many characters. */
  private boolean add(String term) {
    int previous = EDGE;
    for (int at = 0; at < term.length(); ) {
      int letter = term.codePointAt(at);
      at += Character.charCount(letter);
      Integer number = numbers.get(letter);
      if (number == null) {
        if (letters.size() == MAX_LETTERS) {
          return false;
        }
        number = letters.size();
        numbers.put(letter, number);
        letters.add(letter);
      }
      link(previous, number);
      previous = number;
    }
    link(previous, EDGE);
    return true;
  }

  private void link(int first, int second) {
    after[first].set(second);
    before[second].set(first);
  }

  /**
   * Returns spellings, some of them twice, among which is every term within one edit of a word. It
   * is null if they would be too many.
   */
  @Nullable List<BytesRef> withinOneEdit(String word) {
    if (!complete || word.length() > MAX_SPELLINGS / 20) {
      return null;
    }
    int[] own = word.codePoints().toArray();
    List<BytesRef> spellings = new ArrayList<>(List.of(new BytesRef(word)));
    for (int at = 0; at <= own.length && spellings.size() <= MAX_SPELLINGS; at++) {
      byte[] head = utf8(own, 0, at);
      fill(head, numberAt(own, at - 1), numberAt(own, at), utf8(own, at, own.length), spellings);
      if (at < own.length) {
        byte[] tail = utf8(own, at + 1, own.length);
        spellings.add(join(head, new byte[0], tail));
        fill(head, numberAt(own, at - 1), numberAt(own, at + 1), tail, spellings);
      }
      if (at + 1 < own.length) {
        byte[] swapped = utf8(new int[] {own[at + 1], own[at]}, 0, 2);
        spellings.add(join(head, swapped, utf8(own, at + 2, own.length)));
      }
    }
    return spellings.size() <= MAX_SPELLINGS ? spellings : null;
  }

  /** Adds a spelling for each character that may stand between two others. */
  private void fill(byte[] head, int left, int right, byte[] tail, List<BytesRef> spellings) {
    if (left == UNKNOWN || right == UNKNOWN) {
      return;
    }
    for (int number = after[left].nextSetBit(EDGE + 1);
        number >= 0;
        number = after[left].nextSetBit(number + 1)) {
      if (before[right].get(number)) {
        spellings.add(join(head, Character.toString(letters.get(number)).getBytes(UTF_8), tail));
      }
    }
  }

  private int numberAt(int[] word, int at) {
    return at < 0 || at >= word.length ? EDGE : numbers.getOrDefault(word[at], UNKNOWN);
  }

  private static byte[] utf8(int[] word, int from, int to) {
    return new String(word, from, to - from).getBytes(UTF_8);
  }

  private static BytesRef join(byte[] head, byte[] middle, byte[] tail) {
    byte[] all = Arrays.copyOf(head, head.length + middle.length + tail.length);
    System.arraycopy(middle, 0, all, head.length, middle.length);
    System.arraycopy(tail, 0, all, head.length + middle.length, tail.length);
    return new BytesRef(all);
  }
}
