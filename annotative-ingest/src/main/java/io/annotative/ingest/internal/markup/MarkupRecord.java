package io.annotative.ingest.internal.markup;

import io.annotative.ingest.internal.FitNames;
import io.annotative.ingest.internal.io.Source;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.ArrayUtil;

/** Builds a record from the elements and text that an XML, HTML or SGML parser reports. */
public final class MarkupRecord {
  /** A longer attribute value, such as an embedded image, is stored but gets no feature. */
  private static final int MAX_VALUE_LENGTH = 4096;

  private static final int MAX_CACHED_TAGS = 4096;

  private final AnnotatedText record;
  private final Map<String, Tag> tags = new HashMap<>();
  private final Deque<Element> open = new ArrayDeque<>();

  /** The features of the open elements' attributes, outermost first. */
  private final List<String> attributeFeatures = new ArrayList<>();

  /** A start tag without its bracket: what comes next decides whether it closes itself. */
  private final StringBuilder startTag = new StringBuilder();

  // Text is held back until a tag, since a parser may report one word in several pieces.
  private char[] text = new char[256];
  private int textLength;

  private record Tag(String localName, String feature, String endTag) {}

  private record Element(Tag tag, int start, int firstAttribute) {}

  public MarkupRecord(Source source) {
    this.record = source.begin(Syntax.MARKUP);
  }

  int depth() {
    return open.size();
  }

  /**
   * Opens an element.
   *
   * @throws IllegalArgumentException if it lies too deep
   */
  public void open(String name) {
    if (open.size() == Source.MAX_DEPTH) {
      throw new IllegalArgumentException(
          "elements nest deeper than the limit of " + Source.MAX_DEPTH + " levels");
    }
    flush();
    if (tags.size() > MAX_CACHED_TAGS) {
      tags.clear();
    }
    Tag tag = tags.computeIfAbsent(name, MarkupRecord::tag);
    open.push(new Element(tag, record.size(), attributeFeatures.size()));
    startTag.append('<').append(storable(name));
  }

  private static Tag tag(String name) {
    String local = FitNames.clean(localName(name));
    return new Tag(local, "<" + local + ">", "</" + storable(name) + ">");
  }

  /** Gives the element that was just opened an attribute. */
  public void attribute(String name, String value) {
    startTag.append(' ').append(storable(name)).append("=\"");
    for (int at = 0; at < value.length(); at++) {
      char c = value.charAt(at);
      if ("<>&\"\t\n\r".indexOf(c) >= 0) {
        startTag.append(c == '&' ? "&amp;" : "&#" + (int) c + ";");
      } else {
        startTag.append(c);
      }
    }
    startTag.append('"');
    if (value.length() <= MAX_VALUE_LENGTH && !name.equals("xmlns") && !name.startsWith("xmlns:")) {
      String element = "<" + open.element().tag().localName() + "@";
      attributeFeatures.add(FitNames.clean(element + name + "=" + value + ">"));
      String local = localName(name);
      if (!local.equals(name)) {
        attributeFeatures.add(FitNames.clean(element + local + "=" + value + ">"));
      }
    }
  }

  public void text(char[] chars, int offset, int length) {
    text = ArrayUtil.grow(text, textLength + length);
    System.arraycopy(chars, offset, text, textLength, length);
    textLength += length;
  }

  public void text(String chars) {
    text(chars.toCharArray(), 0, chars.length());
  }

  /** Closes the innermost element. */
  public void close() {
    Element element = open.pop();
    if (textLength == 0 && !startTag.isEmpty()) {
      record.appendMark(startTag.append("/>"));
      startTag.setLength(0);
    } else {
      flush();
      if (record.size() == element.start()) {
        record.appendMark(element.tag().endTag());
      } else {
        record.appendFiller(element.tag().endTag());
      }
    }
    int end = record.size() - 1;
    record.annotate(element.tag().feature(), element.start(), end);
    if (attributeFeatures.size() > element.firstAttribute()) {
      List<String> own =
          attributeFeatures.subList(element.firstAttribute(), attributeFeatures.size());
      for (String feature : own.size() == 1 ? own : new LinkedHashSet<>(own)) {
        record.annotate(feature, element.start(), end);
      }
      own.clear();
    }
  }

  private void flush() {
    if (!startTag.isEmpty()) {
      record.appendFiller(startTag.append('>'));
      startTag.setLength(0);
    }
    record.appendText(text, 0, textLength);
    textLength = 0;
  }

  private static String localName(String name) {
    int colon = name.lastIndexOf(':');
    return colon + 1 == name.length() ? name : name.substring(colon + 1);
  }

  /** HTML lets characters into a name that would end the stored tag. */
  private static String storable(String name) {
    return name.replace('<', '_').replace('>', '_').replace('"', '_').replace('\'', '_');
  }
}
