package io.annotative.ingest.internal.corpus;

import io.annotative.internal.Compounds;
import io.annotative.internal.text.Contractions;
import io.annotative.internal.text.Punctuation;
import io.annotative.internal.text.RecordData;
import io.annotative.internal.text.UnicodeSplitter;
import io.annotative.text.AnnotatedText;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Writes a treebank's tokens into one record, with the {@link Compounds} that phrases need. */
final class TreebankText {
  private final AnnotatedText record;
  private final boolean unicode;

  /** Where the current stretch of {@link Compounds#UNPUNCTUATED} starts. */
  private int unpunctuated;

  /** Whether the latest token has words. */
  private boolean afterWord;

  /** Its feature if it is punctuation. A record's last gets none, or a phrase would pass it. */
  private String punctuation = "";

  TreebankText(AnnotatedText record) {
    this.record = record;
    this.unicode = record.words().isUnicode();
  }

  /** Appends a form that stands for these syntactic words. */
  void append(String form, List<String> parts) {
    int first = record.size();
    boolean spelled = String.join("", parts).equals(form);
    for (int i = 0; i < parts.size(); i++) {
      String part = parts.get(i);
      record.appendFiller(i == 0 || spelled ? "" : " ");
      if (unicode) {
        String open = i == 0 && !spelled ? Contractions.OPEN : "";
        String close = i + 1 == parts.size() && !spelled ? Contractions.close(form) : "";
        token(part, open + part + close);
      } else {
        record.appendToken(part);
      }
    }
    if (unicode && (parts.size() > 1 || !spelled)) {
      contraction(form, parts, first);
    }
    if (unicode && !spelled) {
      record.annotate(Compounds.CONTRACTED, first, record.size() - 1);
    }
  }

  private void token(String text, String stored) {
    RecordData data = record.data();
    int start = data.length;
    data.write(stored, 0, stored.length(), false);
    int address = data.addToken(start);
    if (!punctuation.isEmpty()) {
      record.annotate(punctuation, address - 1, address - 1);
      punctuation = "";
    }
    record.describeToken(address, text);
    UnicodeSplitter word = new UnicodeSplitter(text);
    boolean hasWords = word.next();
    if (afterWord && (!hasWords || word.start > 0)) {
      punctuationFollows(address - 1);
    }
    afterWord = hasWords;
    if (hasWords) {
      int end = word.end;
      while (word.next()) {
        end = word.end;
      }
      if (end < text.length()) {
        punctuationFollows(address);
      }
    } else {
      String typed = Punctuation.typed(text);
      if (!typed.isEmpty() && typed.length() <= Compounds.MAX_PUNCTUATION) {
        punctuation = Compounds.punctuation(typed);
      }
    }
  }

  private void punctuationFollows(int address) {
    if (unpunctuated < address) {
      record.annotate(Compounds.UNPUNCTUATED, unpunctuated, address - 1);
    }
    unpunctuated = address + 1;
  }

  /** Lets the form find its tokens, as a phrase and by each word that they lack. */
  private void contraction(String form, List<String> parts, int first) {
    int last = record.size() - 1;
    List<String> words = record.words().split(form);
    Set<String> known = new HashSet<>();
    parts.forEach(part -> known.addAll(record.words().split(part)));
    for (String word : words) {
      if (known.add(word)) {
        record.annotate(word, first, last);
      }
    }
    if (!words.isEmpty() && words.size() <= Compounds.MAX_WORDS) {
      record.annotate(Compounds.contraction(words), first, last);
    }
  }

  /** Ends the record. Nothing follows its last token, so every treebank has that feature. */
  void finish() {
    if (unicode) {
      int last = record.size() - 1;
      record.annotate(Compounds.UNPUNCTUATED, Math.min(unpunctuated, last), last);
    }
    unpunctuated = 0;
    afterWord = false;
    punctuation = "";
  }
}
