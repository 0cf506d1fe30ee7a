package io.annotative.ingest.internal.markup;

import static java.util.Objects.requireNonNull;

import io.annotative.ingest.internal.FitNames;
import io.annotative.ingest.internal.io.Source;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * Builds a record from the elements and text that an XML, HTML or SGML parser reports. They are
 * held back for a while, since what follows a tag decides whether it lies in running text, or in a
 * word. The record is complete when its outermost element is closed.
 */
public final class MarkupRecord {
  private static final int MAX_CACHED_NAMES = 4096;

  /** With so many tags held back, the next block of text that ends has them written. */
  private static final int HELD_TAGS = 1 << 12;

  private static final char SOFT_HYPHEN = '\u00AD';

  private final Dialect dialect;
  private final Attributes attributes;
  private final MarkupWriter writer;
  private final Map<String, Element.Name> names = new HashMap<>();

  // What is held back.
  private final List<MarkupWriter.Tag> tags = new ArrayList<>();
  private char[] text = new char[256];
  private int textLength;

  private @Nullable Element innermost;
  private int depth;

  /** The element that was opened last, for as long as it may get attributes. */
  private @Nullable Element opening;

  /** Whether white space is dropped, as it is after {@code <lb break="no"/>}. */
  private boolean inBrokenWord;

  /** Starts a record in a dialect, which counts only for an index with the Unicode words. */
  public MarkupRecord(Source source, Dialect dialect) {
    AnnotatedText record = source.begin(Syntax.MARKUP);
    this.dialect = record.words().isUnicode() ? dialect : Dialect.CLASSIC;
    this.attributes = new Attributes(this.dialect != Dialect.CLASSIC);
    this.writer = new MarkupWriter(record, this.dialect != Dialect.CLASSIC);
  }

  int depth() {
    return depth;
  }

  /**
   * Opens an element.
   *
   * @throws IllegalArgumentException if it lies too deep
   */
  public void open(String name) {
    if (depth == Source.MAX_DEPTH) {
      throw new IllegalArgumentException(
          "elements nest deeper than the limit of " + Source.MAX_DEPTH + " levels");
    }
    endStartTag();
    if (names.size() > MAX_CACHED_NAMES) {
      names.clear();
    }
    Element element = new Element(names.computeIfAbsent(name, this::name), innermost);
    tags.add(new MarkupWriter.Tag(element, true, textLength));
    innermost = opening = element;
    depth++;
  }

  private Element.Name name(String name) {
    String local = FitNames.clean(localName(name));
    List<String> features =
        dialect == Dialect.CLASSIC || localName(name).equals(name)
            ? List.of("<" + local + ">")
            : List.of("<" + local + ">", "<" + FitNames.clean(name) + ">");
    return new Element.Name(storable(name), local, features, dialect.role(local));
  }

  /** Gives the element that was just opened an attribute. */
  public void attribute(String name, String value) {
    attribute(name, value, false);
  }

  /** The same, for an attribute that a DTD may have declared to be a list. */
  void attribute(String name, String value, boolean isList) {
    attributes.add(requireNonNull(opening), name, value, isList);
  }

  private void endStartTag() {
    if (opening != null) {
      attributes.moveTo(opening);
      opening = null;
    }
  }

  public void text(char[] chars, int offset, int length) {
    endStartTag();
    int first = offset;
    while (first < offset + length && chars[first] <= ' ') {
      first++;
    }
    int from = inBrokenWord ? first : offset;
    text = ArrayUtil.grow(text, textLength + length);
    System.arraycopy(chars, from, text, textLength, offset + length - from);
    textLength += offset + length - from;
    if (first < offset + length) {
      inBrokenWord = false;
      requireNonNull(innermost).hasText = innermost.isRunning = true;
    }
  }

  public void text(String chars) {
    text(chars.toCharArray(), 0, chars.length());
  }

  /** Closes the innermost element. */
  public void close() {
    endStartTag();
    Element element = requireNonNull(innermost);
    if (!element.hasText && (element.unbroken || (inBrokenWord && isBreak(element)))) {
      mendWord();
    }
    tags.add(new MarkupWriter.Tag(element, false, textLength));
    innermost = element.parent;
    depth--;
    if (innermost != null && element.hasText) {
      innermost.hasText = true;
      innermost.isRunning |= element.name.role() == Dialect.Role.STYLE;
    }
    Dialect.Role role = element.name.role();
    boolean endsBlock = element.hasText && role == Dialect.Role.BLOCK && !element.unbroken;
    if (depth == 0 || (endsBlock && tags.size() >= HELD_TAGS)) {
      writer.write(text, textLength, tags);
      tags.clear();
      textLength = 0;
    }
  }

  /**
   * Takes out the white space before a break inside a word, and makes its hyphen a soft one. Other
   * breaks at the same place, such as that of the page, do not end the word either.
   */
  private void mendWord() {
    while (textLength > 0 && text[textLength - 1] <= ' ') {
      textLength--;
    }
    if (textLength > 0 && "-\u2010\u00AC\u2E17".indexOf(text[textLength - 1]) >= 0) {
      text[textLength - 1] = SOFT_HYPHEN;
    }
    for (int i = tags.size() - 1; i >= 0 && tags.get(i).offset() > textLength; i--) {
      tags.set(i, new MarkupWriter.Tag(tags.get(i).element(), tags.get(i).opens(), textLength));
    }
    for (int i = tags.size() - 1; i >= 0 && tags.get(i).offset() == textLength; i--) {
      Element before = tags.get(i).element();
      if (before.hasText || !isBreak(before)) {
        break;
      }
      before.unbroken = true;
      if (inBrokenWord) {
        break; // An earlier call has seen to the others.
      }
    }
    inBrokenWord = true;
  }

  private static boolean isBreak(Element element) {
    return element.name.role() == Dialect.Role.BREAK;
  }

  static String localName(String name) {
    int colon = name.lastIndexOf(':');
    return colon + 1 == name.length() ? name : name.substring(colon + 1);
  }

  /** HTML lets characters into a name that would end the stored tag. */
  static String storable(String name) {
    return name.replace('<', '_').replace('>', '_').replace('"', '_').replace('\'', '_');
  }
}
