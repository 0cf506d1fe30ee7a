package io.annotative.ingest.internal.markup;

import io.annotative.internal.text.RecordData;
import io.annotative.internal.text.UnicodeSplitter;
import io.annotative.text.AnnotatedText;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes text and the tags in it into a record, and gives each element its addresses.
 *
 * <p>In {@code a<br/>CO<sub>2</sub>} the text is {@code aCO2}. The break cuts it into two
 * <em>runs</em>, and the second has a tag inside its word. That tag is stored with a space before
 * its bracket, so that the text reads as {@code CO2}. The break has no words: it waits until its
 * parent closes, and then lies on the word that came next.
 */
final class MarkupWriter {
  /** Each element on one address is a further list, so past this many one takes an address. */
  private static final int MAX_ON_ONE_WORD = 16;

  /** A start or end tag, before the character of the text with this offset. */
  record Tag(Element element, boolean opens, int offset) {}

  private final AnnotatedText record;
  private final RecordData data;
  private final boolean lenient;
  private final StringBuilder stored = new StringBuilder();

  /** Elements without words that take no address. */
  private final List<Element> waiting = new ArrayList<>();

  /** Elements that have ended inside the word that is being written. */
  private final List<Element> endedInWord = new ArrayList<>();

  // What is being written.
  private char[] text = new char[0];
  private List<Tag> tags = List.of();

  /** Unless {@code lenient}, every element without words takes an address. */
  MarkupWriter(AnnotatedText record, boolean lenient) {
    this.record = record;
    this.data = record.data();
    this.lenient = lenient;
  }

  /** Writes a text that ends in a tag which ends a word. */
  void write(char[] chars, int length, List<Tag> held) {
    text = chars;
    tags = held;
    int from = 0;
    for (int first = 0; first < tags.size(); ) {
      int cut = first;
      while (cut + 1 < tags.size() && mayLieInWord(cut, length)) {
        cut++;
      }
      int to = tags.get(cut).offset();
      if (cut == first) {
        record.appendText(text, from, to - from);
      } else {
        writeRun(from, to, first, cut);
      }
      first = writeTag(cut, false, false);
      from = to;
    }
  }

  /** Most styles start and end at spaces or punctuation, and leave the quick way open. */
  private boolean mayLieInWord(int index, int length) {
    Tag tag = tags.get(index);
    int at = tag.offset();
    return at > 0
        && at < length
        && mayBeInWord(text[at - 1])
        && mayBeInWord(text[at])
        && tag.element().joins()
        && !isRevision(index);
  }

  private static boolean mayBeInWord(char c) {
    return c >= 0x80 || Character.isLetterOrDigit(c);
  }

  /** In {@code <del>old</del><ins>new</ins>} there are two words. */
  private boolean isRevision(int index) {
    Tag tag = tags.get(index);
    Tag next = tags.get(index + 1);
    if (tag.opens() || !next.opens() || next.offset() != tag.offset()) {
      return false;
    }
    String names = tag.element().name.local() + " " + next.element().name.local();
    return names.equals("del ins") || names.equals("ins del");
  }

  /** Writes a run of the text with the tags from {@code first} up to {@code past}. */
  private void writeRun(int from, int to, int first, int past) {
    String run = new String(text, from, to - from);
    UnicodeSplitter word = new UnicodeSplitter(run);
    int next = first;
    int done = 0;
    for (boolean more = true; more; ) {
      more = word.next();
      int start = more ? word.start : run.length();
      while (next < past && tags.get(next).offset() - from <= start) {
        done = copy(run, done, tags.get(next).offset() - from);
        next = writeTag(next, true, false);
      }
      done = copy(run, done, start);
      if (more) {
        int tokenStart = data.length;
        while (next < past && tags.get(next).offset() - from < word.end) {
          done = copy(run, done, tags.get(next).offset() - from);
          next = writeTag(next, true, true);
        }
        done = copy(run, done, word.end);
        int address = data.addToken(tokenStart);
        data.addWord(address, record.words().feature(run.substring(start, word.end)));
        endedInWord.forEach(this::place);
        endedInWord.clear();
      }
    }
  }

  private int copy(String run, int from, int to) {
    data.write(run, from, to, true);
    return to;
  }

  /**
   * Writes a tag, or the two of an element with nothing in it, and returns the next one's index.
   *
   * @param joined whether the text on its two sides reads as one
   */
  private int writeTag(int index, boolean joined, boolean inWord) {
    Tag tag = tags.get(index);
    Element element = tag.element();
    boolean empty =
        tag.opens()
            && index + 1 < tags.size()
            && !tags.get(index + 1).opens()
            && tags.get(index + 1).offset() == tag.offset();
    stored.setLength(0);
    stored.append(tag.opens() ? "<" : "</").append(element.name.stored());
    stored.append(tag.opens() ? element.attributes : "").append(joined ? " " : "");
    stored.append(empty ? "/>" : ">");
    if (tag.opens()) {
      element.start = record.size();
      element.waitingBefore = waiting.size();
    }
    if (tag.opens() && !empty) {
      record.appendFiller(stored);
    } else if (inWord) {
      record.appendFiller(stored);
      endedInWord.add(element);
    } else if (record.size() > element.start) {
      record.appendFiller(stored);
      place(element);
    } else if (lenient && element.floats() && !isCrowded()) {
      record.appendFiller(stored);
      waiting.add(element);
    } else {
      record.appendMark(stored);
      place(element);
    }
    return index + (empty ? 2 : 1);
  }

  private boolean isCrowded() {
    return waiting.size() >= MAX_ON_ONE_WORD
        && waiting.get(waiting.size() - MAX_ON_ONE_WORD).start == record.size();
  }

  /** Annotates an element that ends at the latest address, and those that wait in it. */
  private void place(Element element) {
    int end = record.size() - 1;
    if (waiting.size() > element.waitingBefore) {
      List<Element> inside = waiting.subList(element.waitingBefore, waiting.size());
      inside.forEach(
          empty -> annotate(empty, Math.min(empty.start, end), Math.min(empty.start, end)));
      inside.clear();
    }
    annotate(element, element.start, end);
  }

  private void annotate(Element element, int start, int end) {
    for (String feature : element.name.features()) {
      record.annotate(feature, start, end);
    }
    for (Attributes.Feature feature : element.features) {
      record.annotate(feature.name(), start, end, feature.value());
    }
  }
}
