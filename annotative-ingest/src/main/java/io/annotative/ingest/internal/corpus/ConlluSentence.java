package io.annotative.ingest.internal.corpus;

import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Lines;
import io.annotative.ingest.internal.io.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The lines of one CoNLL-U sentence, checked.
 *
 * @param words its syntactic words
 * @param forms what is written, each for one word or several
 */
record ConlluSentence(List<Word> words, List<Form> forms) {
  static final String ABSENT = "_";

  private static final int FIELDS = 10;
  private static final Pattern RANGE = Pattern.compile("\\d{1,9}-(\\d{1,9})");
  private static final Pattern EMPTY_NODE = Pattern.compile("\\d+\\.\\d+");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

  /** A line of a word, or of a multiword token. */
  record Word(
      long line,
      boolean isRange,
      String form,
      String lemma,
      String upos,
      String xpos,
      String feats,
      String head,
      String deprel,
      String misc) {
    List<String> miscItems() {
      return misc.equals(ABSENT) ? List.of() : List.of(misc.split("\\|", -1));
    }
  }

  /**
   * A token as it is written.
   *
   * @param line its own line
   * @param from the index of its first word
   * @param to the index past its last
   * @param after what follows it in the text
   */
  record Form(Word line, int from, int to, String after) {
    String text() {
      return line.form();
    }
  }

  /** Reads a sentence's lines, less its comments. {@code text} is that of the comment so named. */
  static ConlluSentence parse(List<Lines.Line> sentence, String text, Lines lines, Source source)
      throws InputFault {
    List<Word> words = new ArrayList<>();
    List<Form> ranges = new ArrayList<>();
    for (Lines.Line line : sentence) {
      if (line.undecodable()) {
        throw lines.undecodable(line);
      }
      String[] f = line.text().stripTrailing().split("\t", -1);
      if (f.length != FIELDS) {
        throw source.bad(
            line.number(), "a word has 10 fields between tabs, and this line " + f.length);
      }
      Matcher range = RANGE.matcher(f[0]);
      Word word =
          new Word(line.number(), range.matches(), f[1], f[2], f[3], f[4], f[5], f[6], f[7], f[9]);
      String expected = Integer.toString(words.size() + 1);
      if (f[0].equals(expected)) {
        words.add(word);
      } else if (word.isRange()) {
        ranges.add(form(word, words.size(), Integer.parseInt(range.group(1))));
      } else if (!EMPTY_NODE.matcher(f[0]).matches()) {
        throw source.bad(line.number(), "word " + expected + " is due, not " + Source.quote(f[0]));
      }
    }
    for (Word word : words) {
      String head = word.head();
      if (!head.equals(ABSENT)
          && (!NUMBER.matcher(head).matches() || Integer.parseInt(head) > words.size())) {
        throw source.bad(
            word.line(), "the head " + Source.quote(head) + " is no word of this sentence");
      }
    }
    return new ConlluSentence(words, spacedAs(text, forms(words, ranges)));
  }

  private static Form form(Word line, int from, int to) {
    return new Form(line, from, to, line.miscItems().contains("SpaceAfter=No") ? "" : " ");
  }

  /** A range that is empty, or starts inside another, is passed over. */
  private static List<Form> forms(List<Word> words, List<Form> ranges) {
    List<Form> forms = new ArrayList<>();
    int next = 0;
    for (int at = 0; at < words.size(); at = forms.get(forms.size() - 1).to()) {
      while (next < ranges.size()
          && (ranges.get(next).from() < at || ranges.get(next).to() <= at)) {
        next++;
      }
      if (next < ranges.size() && ranges.get(next).from() == at) {
        Form range = ranges.get(next);
        forms.add(form(range.line(), at, Math.min(range.to(), words.size())));
      } else {
        forms.add(form(words.get(at), at, at + 1));
      }
    }
    return forms;
  }

  /** Takes the spaces from the sentence's text, if that has just these forms. */
  private static List<Form> spacedAs(String text, List<Form> forms) {
    List<Form> spaced = new ArrayList<>();
    int at = 0;
    for (Form form : forms) {
      if (!text.startsWith(form.text(), at)) {
        return forms;
      }
      int end = at + form.text().length();
      at = end;
      while (at < text.length() && Character.isSpaceChar(text.charAt(at))) {
        at++;
      }
      spaced.add(new Form(form.line(), form.from(), form.to(), text.substring(end, at)));
    }
    return at == text.length() ? spaced : forms;
  }
}
